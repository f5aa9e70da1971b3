"""A scenario's simulation beside its model. Only this module of the wing knows both."""

from collections.abc import Callable
from dataclasses import dataclass

from contour.policies import OpenLocation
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
        return {name: getattr(self, name) for name in (*names, *model)}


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
    rack, policy = scenario.rack, scenario.policy
    found = experiment.simulate(scenario.layout, policy, arrivals, seed, stay, progress)
    lost = policy.lost_share(rack.locations) if isinstance(policy, OpenLocation) else 0.0
    return ModelCheck(
        **vars(found),
        model_dual_command=scenario.times.dual_command,
        model_lost_share=lost,
        unit=rack.unit,
    )
