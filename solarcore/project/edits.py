"""Changes that touch several settings at once. Each function returns the values to change."""

from collections.abc import Collection, Mapping
from typing import Any

from solarcore import sun
from solarcore.checks import choice, shown
from solarcore.climate import Climate
from solarcore.errors import InputError
from solarcore.models.ground import GROUNDS, with_snow
from solarcore.project.installation import example_kw, given_kw, mount_of
from solarcore.project.nearby import Nearby
from solarcore.project.setting_checks import LONGEST_NAME
from solarcore.project.settings import LOCAL_KEYS, Settings
from solarcore.sources.places import Place, find_places
from solarcore.systems import System
from solarcore.systems.alternatives import USUAL_RIDGE_COVER, USUAL_ROW_COVER
from solarcore.systems.angles import parse_tilt
from solarcore.systems.mounts import MOUNTS

Values = dict[str, Any]
#: The pitch that a roof starts with.
_USUAL_PITCH = "35°"
_OF_A_FACE = ("tilt", "azimuth", "kw", "panel_count")
_NO_HOUSE: Values = {
    **{"roof_shape": "", "house_length": None, "house_depth": None},
    **{"face_counts": (), "face_inverters": ()},
}


def for_site(site: Climate | Place | str) -> Values:
    """The source, name, position and clock of a site."""
    if isinstance(site, Climate):
        # The position goes in the URL too, so that a link can at least open the atlas there.
        return {"source": "own", "name": "", "lat": site.latitude, "lon": site.longitude}
    if isinstance(site, str):
        if not (matches := find_places(site)):
            raise InputError("The place's name is empty. Give a town, or coordinates.")
        site = matches[0]
    if not isinstance(site, Place):
        raise InputError("A project's site is a Climate, a Place or a town's name.")
    return {
        "source": "atlas",
        "name": site.label[:LONGEST_NAME],
        "lat": site.latitude,
        "lon": site.longitude,
        "utc_offset": site.utc_offset,
        "timezone": site.timezone,
    }


def leaving(settings: Settings) -> Values:
    """Clear what belongs to the place. Angles stay only where a mount holds them."""
    keys = [*LOCAL_KEYS, "source", "name", "lat", "lon", "utc_offset", "timezone"]
    if not settings.system.mount and not settings.system.faces:
        keys += ["tilt", "azimuth"]
    fresh, faces = Settings(), [face[:3] for face in settings.system.faces]
    return {key: fresh[key] for key in keys} | {"faces": faces}


def aiming(settings: Settings, angles: Mapping[str, Any]) -> Values:
    """Set the ``tilt`` or ``azimuth`` of the panels, or of their first face. None frees it."""
    for name in angles:
        choice(name, "angle", ("tilt", "azimuth"))
    mount, faces = MOUNTS[mount_of(settings.system)], [list(f) for f in settings.system.faces]
    is_free = {"tilt": mount.can_tilt, "azimuth": mount.can_turn}
    angles = {name: value for name, value in angles.items() if value is not None or is_free[name]}
    if not faces:
        return dict(angles)
    if None in angles.values():  # a face has no open angles
        return _without_faces(settings) | angles
    if "tilt" in angles:
        faces[0][0] = f"{parse_tilt(angles['tilt']):g}°"
    faces[0][1] = angles.get("azimuth", faces[0][1])
    return {"mount": mount_of(settings.system), "faces": faces, "tilt": None, "azimuth": None}


def mounting(settings: Settings, mount: str, latitude: float) -> Values:
    """Put the same panels on another mount, with usual values for what that needs."""
    given, was = settings.system, mount_of(settings.system)
    if given.roof_shape:  # a house's angles and counts stay with it
        bare = settings.changed(_NO_HOUSE | {"mount": "", "tilt": None})
        azimuth = {"azimuth": given.azimuth if mount in ("roof", "wall") else None}
        tilt = {"tilt": given.tilt if mount == "roof" else None}
        return _NO_HOUSE | mounting(bare.changed(azimuth | tilt), mount, latitude)
    if choice(mount, "mount", MOUNTS) == was and given.faces:
        return {"mount": mount}
    values: Values = {"tilt": given.tilt, "azimuth": given.azimuth, "kw": given.kw}
    if given.faces:
        values = _without_faces(settings)
    values["mount"] = mount
    if mount != was:
        values["height"] = None
    if mount != was and (given.mount or given.faces):
        values["tilt"] = None
        if MOUNTS[mount].can_turn or MOUNTS[was].sides != (0,):
            values["azimuth"] = None
    guessed = set(given.guessed) - {"tilt"}
    if values["azimuth"] is None:
        guessed.discard("azimuth")
        if not MOUNTS[mount].can_turn:
            values["azimuth"] = sun.equator_azimuth(latitude)
            guessed.add("azimuth")
    if mount == "roof":
        pitch = _USUAL_PITCH if values["tilt"] is None else f"{values['tilt']:g}°"
        guessed |= {"tilt"} if values["tilt"] is None else set()
        kw = given_kw(given) if given.panel_count else values["kw"]
        kw = kw or example_kw(settings.changed({"mount": mount}))
        values |= {"faces": [(pitch, values["azimuth"], kw)], **dict.fromkeys(_OF_A_FACE)}
    if mount == "east-west" and was != mount:
        values |= {"ground_cover": USUAL_RIDGE_COVER, "row_pitch": None, "azimuth": 90}
        guessed.add("ground_cover")
    elif was != mount and (was == "east-west" or "ground_cover" in guessed):
        values |= {"ground_cover": None, "row_pitch": None}
        guessed.discard("ground_cover")
    return values | {"guessed": guessed}


def roofing(settings: Settings, shape: str) -> Values:
    """Put the same panels on a house. The angles that were given for a roof stay."""
    given = settings.system
    values = _without_faces(settings) if given.faces else {}
    for name in ("tilt", "azimuth"):
        if mount_of(given) != "roof" or name in given.guessed:
            values[name] = None
    if mount_of(given) != "roof":
        values |= {"height": None, "ground_cover": None, "row_pitch": None}
    values |= {"face_counts": (), "face_inverters": (), "guessed": ()}
    return values | {"mount": "roof", "roof_shape": shape}


def in_rows(settings: Settings, is_in_rows: bool) -> Values:
    """Stand the panels in rows on a flat roof, at their spacing or a usual one, or in one row."""
    given = settings.system
    if not is_in_rows:
        return {"ground_cover": None, "row_pitch": None, "height": None}
    if given.ground_cover or given.row_pitch:
        return {"height": None}
    return {
        "height": None,
        "ground_cover": USUAL_ROW_COVER,
        "guessed": (*given.guessed, "ground_cover"),
    }


def _without_faces(settings: Settings) -> Values:
    """All the faces' panels as one group, at the angles of the first."""
    faces = settings.system.faces
    kw = round(sum(face[2] for face in faces), 9)
    return {
        "mount": mount_of(settings.system),
        "faces": (),
        "face_inverters": (),
        "kw": None if kw == example_kw(settings) else kw,
        "tilt": parse_tilt(faces[0][0]),
        "azimuth": faces[0][1],
    }


def mending(settings: Settings, asked: System, mended: System) -> Values:
    """The sizes and bearings in which a mended system differs from the one that was given."""
    values: Values = {
        name: getattr(mended, name)
        for name in ("inverter_kw", "battery_kwh", "export_limit_kw")
        if getattr(mended, name) != getattr(asked, name)
    }
    if not settings.system.faces:
        for name in ("kw", "azimuth"):
            if getattr(mended.panels[0], name) != getattr(asked.panels[0], name):
                values[name] = getattr(mended.panels[0], name)
        return values
    groups, faces = iter(mended.panels), []
    for pitch, bearing, kw, *horizon in settings.system.faces:
        if kw > 0:
            panels = next(groups)
            bearing, kw = panels.azimuth, panels.kw
        faces.append((pitch, bearing, kw, *horizon))
    return values | {"faces": faces}


def object_at(settings: Settings, index: Any) -> Nearby:
    """One of the objects, by its place in the list."""
    objects = settings.site.objects
    if index not in range(len(objects)):
        raise InputError(f"There is no object {shown(index)}. The {len(objects)} count from 0.")
    return objects[int(index)]


def of_an_object(settings: Settings, index: int, fields: Mapping[str, Any]) -> Values:
    """Change some fields of one of the objects."""
    known = {choice(name, "field", Nearby._fields): value for name, value in fields.items()}
    objects = list(settings.site.objects)
    changed = object_at(settings, index)._replace(**known)
    objects[int(index)] = changed
    return {"objects": objects}


def on_ground(albedo: Collection[float], ground: str | None, snow: Collection[int]) -> Values:
    """The albedo of a kind of ground, or the present one, with snow lying in some months."""
    bare = list(albedo) if ground is None else [GROUNDS[choice(ground, "ground", GROUNDS)]] * 12
    values = with_snow(bare, snow)
    if len(set(values)) == 1 and not snow:
        return {"albedo": values[0], "albedo_months": ""}
    return {"albedo_months": " ".join(f"{value:.2f}" for value in values)}
