"""The controls of the scenario, and what they show."""
