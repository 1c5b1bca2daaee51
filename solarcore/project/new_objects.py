"""Where an object of a usual size first goes."""

from solarcore.checks import choice
from solarcore.errors import InputError
from solarcore.project.house import on_the_map
from solarcore.project.nearby import ATTACHED, USUAL, Nearby
from solarcore.project.question import Question
from solarcore.systems import scene

#: Metres between the places that are tried.
_STEP_M = 1.5
_TRIES = 200


def usual_object(question: Question, kind: str) -> Nearby:
    """A new object in front of the building, clear of the panels and of any other like it."""
    usual, building = USUAL[choice(kind, "kind of object", USUAL)], question.building
    if not building.has(usual):
        raise InputError(f"Where these panels are there is no {kind}. Choose another mount first.")
    taken = {(other.x, other.y) for other in question.settings.site.objects}
    groups = () if question.roof else building.placed(question.yours).panels
    for step in range(_TRIES):
        if kind in ATTACHED:
            nearby = usual._replace(x=usual.x + step * _STEP_M)
        else:
            east, north = on_the_map(usual.x, usual.y + step * _STEP_M, building.front).tolist()
            nearby = building.moved(usual, east, north)._replace(bearing=building.front % 180)
        solid = building.solid(nearby)
        has_room = all(scene.has_room(panels, solid) for panels in groups)
        if has_room and (nearby.x, nearby.y) not in taken:
            break
    return nearby
