"""Polynomial fits with their statistics, and the peak of a fitted curve."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from solarcore.checks import Array
from solarcore.errors import InputError

DEGREES = {"Linear": 1, "Quadratic": 2, "Cubic": 3}
_POWERS = ("", "{}", "{}²", "{}³")


@dataclass(frozen=True)
class Fit:
    """A least-squares polynomial. Coefficients start at the constant; errors are fit - data."""

    x: Array
    y: Array
    coefficients: Array

    @classmethod
    def of(cls, x: ArrayLike, y: ArrayLike, degree: int) -> "Fit":
        """Fit ``y`` against ``x``."""
        x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
        if np.unique(x).size <= degree:
            raise InputError(
                f"A fit of degree {degree} needs {degree + 1} points, and there are "
                f"{np.unique(x).size}. Use a finer step, or a site with more months of sun."
            )
        coefficients = np.polynomial.polynomial.polyfit(x, y, degree)
        noise = 1e-11 * np.abs(y).max() / np.abs(x).max() ** np.arange(degree + 1)
        return cls(x, y, np.where(np.abs(coefficients) > noise, coefficients, 0.0))

    def __call__(self, x: ArrayLike) -> Array:
        """The fitted value."""
        return np.asarray(Polynomial(self.coefficients)(np.asarray(x, dtype=float)))

    @property
    def residuals(self) -> Array:
        """Fit minus data."""
        return self(self.x) - self.y

    @property
    def rmse(self) -> float:
        """Root mean square error."""
        return float(np.sqrt(np.mean(self.residuals**2)))

    @property
    def mbe(self) -> float:
        """Mean bias error, which least squares makes zero but for rounding."""
        return round(float(self.residuals.mean()), 9) + 0.0

    @property
    def r_squared(self) -> float:
        """R²; 1 where the data is constant."""
        return 1 - self.rmse**2 / float(self.y.var()) if self.y.var() > 1e-20 else 1.0

    def peak(self, low: float, high: float) -> float:
        """Where the curve is highest in a range: at a zero of its derivative, or at an end."""
        roots = np.asarray(Polynomial(self.coefficients).trim().deriv().roots())
        places = np.clip([low, high, *roots[np.isreal(roots)].real], low, high)
        return float(places[np.argmax(self(places))])

    def equation(self, y: str, x: str) -> str:
        """'y = 38.701 - 1.3904 x', to six significant figures."""
        first, *rest = self.coefficients
        terms = (
            f" {'-' if c < 0 else '+'} {abs(c):.6g} {_POWERS[i].format(x)}"
            for i, c in enumerate(rest, 1)
        )
        return f"{y} = {first:.6g}{''.join(terms)}"


def t_test(first: Array, second: Array, paired: bool) -> tuple[float, float]:
    """Student's t and its two-sided p for two equally long samples. Equal samples give (0, 1)."""
    from scipy.special import stdtr  # scipy.stats is slow to import

    count = first.size
    variance = (first - second).var(ddof=1) if paired else first.var(ddof=1) + second.var(ddof=1)
    if variance < 1e-24:
        return 0.0, 1.0
    t = float((first.mean() - second.mean()) / np.sqrt(variance / count))
    return t, float(2 * stdtr(count - 1 if paired else 2 * count - 2, -abs(t)))
