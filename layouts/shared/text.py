"""Numbers as the page writes them."""

import math

from contour.rack import Rack


def omega_text(omega: float) -> str:
    return "∞" if omega == math.inf else f"{omega:g}"


def time_text(time: float, rack: Rack, extra_digits: int = 0) -> str:
    return f"{time:,.{1 + extra_digits}f} s" if rack.speed else f"{time:.{3 + extra_digits}f}"


def time_axis(rack: Rack) -> str:
    return "seconds" if rack.speed else "normalized time"


def percent(share: float, up: bool = False) -> str:
    """The size of a share, with enough digits that a small one does not read as zero.

    ``up`` rounds up, for a limit that must stay true as printed.
    """
    size = abs(share) * 100
    if size < 1e-9:
        return "0%"
    if size < 0.001:
        return "0.001%" if up else "<0.001%"
    digits = 1 if size >= 1 else 2 if size >= 0.01 else 3
    return f"{math.ceil(size * 10**digits) / 10**digits if up else size:.{digits}f}%"


def change(time: float, reference: float) -> str:
    """How a time compares with a reference, signed: −16.0%."""
    share = time / reference - 1 if reference else 0.0
    if abs(share) < 1e-5:
        return "0%" if abs(share) < 1e-11 else "≈ 0%"
    return ("−" if share < 0 else "+") + percent(share)


def skew_text(skew: float) -> str:
    return f"20% of loads make {0.2**skew:.0%} of moves"


def duration_text(seconds: float, longest: float) -> str:
    """In a unit that suits the longest of its kind."""
    if longest < 600:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.1f} min" if longest < 7200 else f"{seconds / 3600:,.1f} h"
