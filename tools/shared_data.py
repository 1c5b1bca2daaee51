"""Other people's files that validation reads from ``../shared``. None is part of the project."""

import os
from pathlib import Path

SHARED = Path(os.environ.get("SOLARCORE_SHARED") or Path(__file__).parents[2] / "shared")
SAMPLES, REFERENCE = SHARED / "samples", SHARED / "reference"
