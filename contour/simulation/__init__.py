"""A check on the formulas that shares only the rack, its priorities and the time of a move."""
