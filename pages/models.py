"""Every method and sky model for this site, and against the user's own measurements."""

from solarui.views import models
from solarui.widgets import draw, shell
from solarui.widgets.sensors import sensors_panel

shell.require_app(__file__)
project = shell.heading("Models")
shell.scope_of_light(project)

for name in draw.tabs("models", models.VIEWS):
    if name == "Your measurements":
        sensors_panel(project)
    else:
        draw.view(models.VIEWS[name])
