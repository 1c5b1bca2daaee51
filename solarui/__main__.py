"""``python -m solarui``."""

import sys

from solarui.cli import main

sys.exit(main())
