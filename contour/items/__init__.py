"""From a planner's item list or order lines to a slotting plan."""
