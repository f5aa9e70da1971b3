"""The planner's own rack: its bins, their codes and limits, aisle by aisle."""
