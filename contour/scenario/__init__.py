"""What the user sets: the settings, their saved form, location codes and blocked locations."""

from contour.scenario.scenario import Scenario

__all__ = ["Scenario"]
