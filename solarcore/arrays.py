"""Array steps that the searches take so often that their speed counts."""

import numpy as np

from solarcore.checks import Array

#: The least that a sum of energy counts as when it is a divisor, so that 0 over 0 gives 0.
TINY = 1e-30


def positive_part(values: Array, out: Array | None = None) -> Array:
    """``np.maximum(values, 0)``, which NumPy does four times more slowly than a clip."""
    return values.clip(0, np.inf, out=out)
