"""Every method and sky model for this site."""

from solarui.views import models
from solarui.widgets import draw, shell

shell.require_app(__file__)
shell.heading("Models")

draw.view(models.all_models)
