"""The My items tab."""
