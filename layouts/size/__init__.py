"""The Size tab."""
