"""The headline numbers, and the sentence that says what they mean."""

from contour.comparison import Comparison
from contour.scenario import Scenario
from layouts.text import change, omega_text, percent, time_text


def meaning(scenario: Scenario, against: Comparison) -> str:
    time = scenario.times.dual_command
    opening = "Storing one load and fetching another takes"
    if scenario.policy_name == "random":
        return f"{opening} equally long under any ranking, as random storage ignores it."
    saving = 1 - time / against.random if against.random else 0.0
    if abs(saving) < 1e-5:
        return f"{opening} as long as with random storage: all locations are used about equally."
    first = (
        f"{opening} {percent(saving)} {'less' if saving > 0 else 'more'} time than random storage"
    )
    if scenario.optimized:
        gain = percent(1 - time / against.best[1])
        return f"{first}: this is the best layout found, {gain} faster than the best ω."
    further = 1 - against.best[1] / time
    if further < 1e-9:
        return f"{first}, and no other ω does better."
    best = f"the best ω, {omega_text(against.best[0])}, would save"
    if further < 1e-4:
        return f"{first}, and {best} under 0.01% more."
    return f"{first}, and {best} {'only ' if further < 0.005 else ''}another {percent(further)}."


def headline_texts(scenario: Scenario, against: Comparison) -> dict[str, str]:
    rack, times = scenario.rack, scenario.times
    return {
        "dual-command": time_text(times.dual_command, rack, 1),
        "versus-random": change(times.dual_command, against.random),
        "versus-square": change(times.dual_command, against.square_in_time),
        "single-command": time_text(times.single_command, rack),
        "one-way": time_text(times.one_way, rack),
        "travel-between": time_text(times.travel_between, rack),
        "meaning": meaning(scenario, against),
    }
