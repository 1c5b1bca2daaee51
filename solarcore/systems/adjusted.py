"""``Adjusted``: the half-yearly strategy of a system, in the goal's own unit."""

from dataclasses import dataclass

from solarcore.decisions.schedule import Adjusting


@dataclass(frozen=True, kw_only=True)
class Adjusted:
    """Two tilts a year. Months are 1 to 12, and a negative tilt leans the opposite way.

    ``value`` and ``gain`` are in the goal's unit. The gain is over the best fixed tilt, whose
    value is ``fixed_value``; ``matters`` is False where it is too small to be worth the work.
    """

    summer_tilt: float
    winter_tilt: float
    summer_months: tuple[int, ...]
    winter_months: tuple[int, ...]
    kwh: float
    value: float
    fixed_tilt: float
    fixed_value: float
    gain: float
    matters: bool

    @classmethod
    def of(cls, adjusting: Adjusting) -> "Adjusted":
        """The best tilt for each half of the year, and what adjusting between them gains."""
        fixed, halves = (adjusting.strategy(name) for name in ("Fixed", "Half-yearly"))
        months, objective = adjusting.calendar_periods["Half-yearly"], adjusting.fixed.objective
        gain = max(objective.gain(halves.goal_value, fixed.goal_value), 0.0)
        return cls(
            summer_tilt=float(halves.monthly_tilts[months["Summer"][0] - 1]),
            winter_tilt=float(halves.monthly_tilts[months["Winter"][0] - 1]),
            summer_months=months["Summer"],
            winter_months=months["Winter"],
            kwh=halves.energy,
            value=halves.goal_value if gain else fixed.goal_value,
            fixed_tilt=adjusting.fixed.tilt,
            fixed_value=fixed.goal_value,
            gain=gain,
            matters=bool(objective.is_worth_adjusting(halves.goal_value, fixed.goal_value)),
        )
