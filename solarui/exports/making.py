"""The documents as the dashboard makes them: with progress, and the long ones in a process apart.

They import every view and matplotlib only when one is asked for, so that no page waits for that.
"""

import warnings
from functools import partial
from typing import Any

from solarcore import DataWarning, Project, Settings
from solarui.parallel import Progress, in_a_process

_DATA = ("own", "meter", "pinned", "sensors")


def summary(project: Project, width: str, progress: Progress) -> bytes:
    """The page for an installer. It needs little that the project has not worked out already."""
    from solarui.exports.summary import summary

    return summary(project)


def report(project: Project, width: str, progress: Progress) -> bytes:
    """The full report."""
    return _apart("report", project, width, progress)


def workbook(project: Project, width: str, progress: Progress) -> bytes:
    """All the tables."""
    return _apart("workbook", project, width, progress)


def paper(project: Project, width: str, progress: Progress) -> bytes:
    """The zip."""
    return _apart("paper", project, width, progress)


def _apart(kind: str, project: Project, width: str, progress: Progress) -> bytes:
    data = {name: getattr(project, name) for name in _DATA}
    return in_a_process(partial(_made, kind, project.settings, data, width), progress)


def _made(
    kind: str, settings: Settings, data: dict[str, Any], width: str, progress: Progress
) -> bytes:
    from solarui.exports import paper, report

    warnings.simplefilter("ignore", DataWarning)  # the documents have them
    project = Project().replaced(settings, **data)
    if kind == "paper":
        return paper.paper(project, width, progress)
    return (report.report if kind == "report" else report.workbook)(project, progress)
