"""Travel times in a rack: to each location, and between pairs of them."""

from contour.travel.geometry import Travel, centres, mean_time_grid, one_way_time, travel_of

__all__ = ["Travel", "centres", "mean_time_grid", "one_way_time", "travel_of"]
