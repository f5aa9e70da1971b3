"""The Best layout tab."""
