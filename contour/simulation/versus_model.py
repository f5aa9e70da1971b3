"""A scenario's simulation beside its model. Only this module of the wing knows both."""

from collections.abc import Callable
from dataclasses import dataclass

from contour.scenario import Scenario
from contour.simulation import experiment
from contour.simulation.experiment import Simulation
from contour.simulation.loads import STAYS


@dataclass(frozen=True)
class ModelCheck(Simulation):
    model_dual_command: float
    model_lost_share: float
    unit: str

    @property
    def summary(self) -> dict[str, float | str]:
        """What ``contour simulate --json`` prints."""
        names = ("dual_command", "half_width", "paired_at_random", "lost_share", "arrivals")
        model = ("model_dual_command", "model_lost_share", "unit")
        deep = ("relocation_share",) * (self.relocation_share is not None)
        return {name: getattr(self, name) for name in (*names, *deep, *model)}


def simulate(
    scenario: Scenario,
    *,
    arrivals: int | None = None,
    seed: int = 1,
    stay: str = STAYS[0],
    progress: Callable[[float, str], None] = lambda share, text: None,
) -> ModelCheck:
    """Let loads come and go in the scenario's rack, and set the result beside the formulas.

    >>> found = simulate(Scenario(policy="turnover"), arrivals=50_000)
    >>> abs(found.dual_command - found.model_dual_command) < 2 * found.half_width
    True
    """
    model, layout, policy = scenario.times.dual_command, scenario.layout, scenario.policy
    if scenario.depth == 2:
        lanes = scenario.zones, policy, scenario.fill, scenario.rear_handling
        found = experiment.simulate_double_deep(layout, *lanes, arrivals, seed, progress)
    else:
        found = experiment.simulate(layout, policy, arrivals, seed, stay, progress)
    return ModelCheck(
        **vars(found),
        model_dual_command=model,
        model_lost_share=scenario.lost_share,
        unit=scenario.rack.unit,
    )
