"""Whether and when to adjust, and for which goal."""

from functools import partial

from solarui.views import plans, strategy
from solarui.widgets import draw, shell, strategy_inputs

shell.require_app(__file__)
analysis = shell.heading("Strategy")

draw.fold("Goal and mount", partial(strategy_inputs.goal_and_mount, analysis))

for name, view in draw.tabs("strategy", strategy.VIEWS):
    if name == "Best dates":
        strategy_inputs.settings_a_year()
        draw.view(view)
        strategy_inputs.reminders(analysis, plans.best_plan(analysis))
    elif name == "Your own dates":
        strategy_inputs.own_periods()
        draw.view(view)
        strategy_inputs.reminders(analysis, plans.own_plan(analysis))
    else:
        draw.view(view)
