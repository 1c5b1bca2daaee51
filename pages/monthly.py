"""The best tilt for each month."""

from solarui.exports.series import light_by_hour
from solarui.views import monthly
from solarui.widgets import draw, live, shell

shell.require_app(__file__)
project = shell.heading("Monthly optimum", at_the_best=shell.LIVE_HINT)
shell.scope_of_light(project)

draw.view(monthly.best_tilts)
draw.series("Light on your panels in every hour (CSV)", light_by_hour, "light-by-hour")
live.charts(project, "monthly-curves", "monthly-optima")
