"""``open_project``: a project from its file, checked by working out its answer."""

from solarcore.errors import InputError
from solarcore.project import file
from solarcore.project.project import Project
from solarcore.sources.files.content import Source


def open_project(source: Source) -> Project:
    """Open a project file of any release, from its path, its bytes or an open file.

    >>> open_project(Project(lat=47.4, lon=8.5).save()).name
    '47.40° N, 8.50° E'
    """
    settings, data = file.read(source)
    project = Project().replaced(settings, **data)
    try:
        _ = project.answer
    except InputError as error:
        raise file.damaged(str(error)) from None
    return project
