"""``Validation``: every sky and split against a record's sensors, scored and ranked."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.climate.splits import SPLITS
from solarcore.coordinates import position_label
from solarcore.lazy import lazy
from solarcore.models.sky import SKY_MODELS
from solarcore.validation.doubts import sensor_doubts
from solarcore.validation.record import SensorRecord
from solarcore.validation.skies import HIGHEST_ZENITH, MEASURED, poa, under_sky

#: A sky and a split.
Model = tuple[str, str]
#: Two models are told apart if a difference as large as theirs has less chance than this.
_SIGNIFICANT = 0.05
#: RMSEs within this many W/m² of each other are equal but for rounding.
_SAME = 1e-6
#: The edges of the classes of the clearness index.
_CLEARNESS = (0, 0.2, 0.35, 0.5, 0.65, 0.75, np.inf)
_CLEARNESS_LABELS = ("under 0.2", "0.2–0.35", "0.35–0.5", "0.5–0.65", "0.65–0.75", "over 0.75")


@dataclass(frozen=True, eq=False, repr=False)
class Validation:
    """Each part is worked out when it is first asked for. ``validate`` describes the columns."""

    record: SensorRecord

    def __repr__(self) -> str:
        return "Validation: the {} sky with the {} split is best".format(*self.best)

    @lazy
    def by_plane(self) -> pd.DataFrame:
        """The scores, with a row for each plane, sky and split."""
        sensors = self.record.sensors
        tables = [self._scores([number]) for number in range(len(sensors))]
        return pd.concat(tables, keys=[sensor.name for sensor in sensors], names=["plane"])

    @lazy
    def overall(self) -> pd.DataFrame:
        """The scores over all the sensors together, with a row for each sky and split."""
        return self._scores(range(len(self.record.sensors)))

    @property
    def best(self) -> Model:
        """The sky and the split with the least RMSE overall."""
        return self.overall.index[0]

    @property
    def best_from_global(self) -> Model:
        """The best sky and split of those that need only global irradiance."""
        return next(model for model in self.overall.index if model[1] != MEASURED)

    def samples(self, sky: str, split: str) -> pd.DataFrame:
        """Each reading's ``plane`` and ``clearness``, and its W/m² ``measured`` and ``model``."""
        rows = self._rows[split]
        clearness = rows["ghi"] / (rows["dni_extra"] * np.cos(np.radians(rows["zenith"])))
        tables = [
            pd.DataFrame({"clearness": clearness, "measured": measured, "model": modelled})
            .dropna()
            .assign(plane=str(sensor.name))
            for sensor, measured, modelled in zip(
                self.record.sensors, self._measured, self._modelled(sky, split), strict=True
            )
        ]
        return pd.concat(tables).rename_axis("time")

    def errors(self, sky: str, split: str, by: str) -> pd.DataFrame:
        """``n``, ``mbe_share`` and ``rmse_share`` by "month" or by class of "clearness"."""
        samples = self.samples(sky, split).reset_index()
        # By the sun's clock, or the last evening of a record in UTC could be a month of its own.
        ahead = pd.Timedelta(hours=self.record.daylight.longitude / 15)
        groups = (samples["time"].dt.tz_convert(None) + ahead).dt.month
        if by == "clearness":
            groups = pd.cut(samples["clearness"], _CLEARNESS, labels=_CLEARNESS_LABELS)
        error = samples["model"] - samples["measured"]
        grouped = samples.assign(error=error, squared=error**2).groupby(groups.rename(by))
        means = grouped[["measured", "error", "squared"]].mean().query("measured > 0")
        return pd.DataFrame(
            {
                "n": grouped.size()[means.index],
                "mbe_share": means["error"] / means["measured"],
                "rmse_share": np.sqrt(means["squared"]) / means["measured"],
            }
        )

    @lazy
    def warnings(self) -> tuple[str, ...]:
        """Says if a sensor's angles or the clock look wrong."""
        return tuple(sensor_doubts(self.record.daylight, self.record.sensors))

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed or left out."""
        return (f"The albedo was {self.record.albedo}.", *self.record.notes)

    @property
    def description(self) -> str:
        """The record in words: how many sensors it has, where they are, and on which days."""
        daylight, count = self.record.daylight, len(self.record.sensors)
        days = np.unique(daylight.day[self._counted].astype("datetime64[D]"))
        place = position_label(daylight.latitude, daylight.longitude)
        when = f"on {len(days)} days from {days[0]} to {days[-1]}"
        return f"{count} tilted sensor{'s' if count > 1 else ''} at {place}, {when}"

    @property
    def methods(self) -> tuple[str, ...]:
        """Sentences for a paper, as ``Exposure.methods`` gives them."""
        skies = " @".join(sky.reference for sky in SKY_MODELS.values())
        splits = " @".join(split.reference for split in SPLITS.values())
        planes = "; ".join(f"{s.tilt:g}° facing {s.azimuth:g}°" for s in self.record.sensors)
        measured = "as measured, and " if self.record.has_parts else ""
        return (
            f"{len(SKY_MODELS)} sky models [@{skies}] were tested against {self.description} "
            f"({planes}), over the {self.overall['n'].iloc[0]:,} readings with the sun above "
            f"{90 - HIGHEST_ZENITH}°.",
            f"Beam and diffuse were taken {measured}from global irradiance by {len(SPLITS)} "
            f"models [@{splits} @anderson2023].",
            f"In that test the albedo was {self.record.albedo}.",
            "The models were ranked by RMSE, and are given with their MBE, R² and t statistic "
            "[@stone1993]. A model was counted as tied with the best unless a paired t-test on "
            f"their daily sums of squared errors told them apart at the {_SIGNIFICANT:.0%} level.",
        )

    @lazy
    def _counted(self) -> Array:
        """The rows that any sensor has a reading for."""
        return np.any([~np.isnan(sensor.measured) for sensor in self.record.sensors], axis=0)

    @lazy
    def _measured(self) -> Array:
        return np.array([sensor.measured[self._counted] for sensor in self.record.sensors])

    @lazy
    def _rows(self) -> dict[str, pd.DataFrame]:
        names = [MEASURED, *SPLITS] if self.record.has_parts else list(SPLITS)
        return {name: self.record.daylight.split(name)[self._counted] for name in names}

    def _modelled(self, sky: str, split: str) -> Array:
        """W/m² as (sensors, samples)."""
        rows = self._rows[split]
        exposure, albedo = under_sky(rows, sky, self.record.daylight.latitude), rows["albedo"]
        return np.array(
            [poa(exposure, albedo.to_numpy(), s.tilt, s.azimuth) for s in self.record.sensors]
        )

    @lazy
    def _daily_errors(self) -> dict[Model, Array]:
        """Each day's sum of the errors, and of their squares, as (sensors, 2, days)."""
        day = np.unique(self.record.daylight.day[self._counted], return_inverse=True)[1]
        sums = {}
        for split in self._rows:
            for sky in SKY_MODELS:
                errors = np.nan_to_num(self._modelled(sky, split) - self._measured)
                sums[sky, split] = np.array(
                    [[np.bincount(day, error), np.bincount(day, error**2)] for error in errors]
                )
        return sums

    def _scores(self, sensors: Iterable[int]) -> pd.DataFrame:
        chosen = list(sensors)
        measured = self._measured[chosen]
        measured = measured[~np.isnan(measured)]
        daily = np.array([sums[chosen].sum(axis=0) for sums in self._daily_errors.values()])
        n, squared = measured.size, daily[:, 1]
        mbe, mse = daily[:, 0].sum(axis=1) / n, squared.sum(axis=1) / n
        rmse = np.sqrt(mse)
        columns: dict[str, Any] = {
            "n": n,
            "mbe": mbe,
            "rmse": rmse,
            "mbe_share": mbe / measured.mean(),
            "rmse_share": rmse / measured.mean(),
            "t_stat": np.sqrt((n - 1) * mbe**2 / np.maximum(mse - mbe**2, _SAME**2)),
            "r2": 1 - mse / measured.var(),
            "rank": 1 + (rmse[:, None] > rmse + _SAME).sum(axis=1),
        }
        columns["ties_with_best"] = (columns["rank"] == 1) | _are_tied(squared, int(mse.argmin()))
        index = pd.MultiIndex.from_tuples(self._daily_errors, names=["sky", "split"])
        return pd.DataFrame(columns, index).sort_values("rank", kind="stable")


def _are_tied(squared: Array, best: int) -> Array:
    """Which models a paired t-test cannot tell from the best, given (models, days) of errors.

    The errors within a day go together, so the days are the observations, and not the samples.
    """
    from scipy import stats  # slow to import

    worse = (squared - squared[best])[:, squared.any(axis=0)]
    days = worse.shape[1]
    standard_error = worse.std(axis=1, ddof=1) / np.sqrt(days)
    return np.asarray(
        worse.mean(axis=1) <= stats.t.isf(_SIGNIFICANT / 2, days - 1) * standard_error
    )
