"""A visitor's settings and data. Widgets only mirror them, so values survive page changes."""

from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple
from urllib.parse import urlencode

import streamlit as st

from solarcore import ChoiceNeeded, Climate, InputError, Place, Project, Settings
from solarcore.choices import METERED
from solarcore.year import in_words
from solarui.widgets.given import CLOCK_KEYS, NO_DATA, SetAside, Version, data_in_use, name_of
from solarui.widgets.kept import Parcel
from solarui.widgets.screen import is_offered, screen

if TYPE_CHECKING:
    from solarui.widgets.fetching import Fetch
    from solarui.widgets.jobs import Job
    from solarui.widgets.upload_file import Upload

#: Proxies refuse addresses of over 8 kB. This leaves room for the host, the page and the label.
LONGEST_QUERY = 7000
MOST_SET_ASIDE = 12
_ALL_SETTINGS = tuple(Settings().to_dict())


class Refusal(NamedTuple):
    """An entry that could not be used, and why."""

    entered: Any
    reason: str
    #: The label of each one-click answer, with the action that it takes.
    answers: tuple[tuple[str, Callable[[], None]], ...] = ()
    #: If the entry was typed into a box, the text that the box was showing.
    typed_over: str | None = None

    @property
    def is_typed(self) -> bool:
        """Whether it holds text that the visitor would have to type again."""
        return self.typed_over is not None


@dataclass
class Held:
    """What belongs to a visit as a whole, and so outlives a reload, Back and Forward."""

    refused: dict[str, Refusal] = field(default_factory=dict)
    #: The newest is last.
    aside: list[SetAside] = field(default_factory=list)
    #: The entries of widgets that are no setting: see ``draft``.
    typed: dict[str, str] = field(default_factory=dict)
    chosen: dict[str, Any] = field(default_factory=dict)
    uploads: dict[str, "Upload"] = field(default_factory=dict)
    jobs: dict[str, "Job"] = field(default_factory=dict)
    #: The project's, which the address may not have caught up with.
    latest: Version | None = None

    @property
    def is_worth_keeping(self) -> bool:
        """Whether a reload would lose something without it."""
        refused_text = any(refusal.is_typed for refusal in self.refused.values())
        return bool(self.aside or self.typed or self.uploads or self.jobs or refused_text)

    def copy(self) -> "Held":
        """For another session, since a duplicated tab must not change this one's."""
        return Held(**{each.name: copy(getattr(self, each.name)) for each in fields(self)})


@dataclass
class Visit:
    """The ``project`` always works. Input that did not is kept in ``refused``, with the reason.

    Whatever a change takes out of the project, other than by an edit of it, is set aside.
    """

    project: Project = field(default_factory=Project)
    held: Held = field(default_factory=Held)
    #: Shown at the top of the page, until the project changes or the visitor leaves that page.
    messages: list[str] = field(default_factory=list)
    #: How many of the newest things set aside are announced, until the next edit.
    announced: int = 0
    #: The request that would bring back the data of the link that was opened.
    fetch_again: "Fetch | None" = None
    #: The place from which the Latitude slider has travelled, until the site is another.
    slid_from: Version | None = None
    #: Whether the visitor set the clock, which a place otherwise brings with it.
    _set_the_clock: bool = False

    @property
    def settings(self) -> Settings:
        """The project's."""
        return self.project.settings

    @property
    def refused(self) -> dict[str, Refusal]:
        """By the key of the widget or the action."""
        return self.held.refused

    def packed(self) -> tuple[dict[str, str], Parcel]:
        """The query of an address, and the data and long settings that it cannot carry."""
        query, parcel = self.settings.to_query(), data_in_use(self.project)
        while len(urlencode(query)) > LONGEST_QUERY:
            longest = max(query, key=lambda key: len(urlencode({key: query[key]})))
            parcel[longest] = query.pop(longest)
        return query, parcel

    def open(self, query: Mapping[str, str], parcel: Parcel, lost: Collection[str] = ()) -> None:
        """Take up what ``packed`` gave. ``lost`` names what the parcel should have had."""
        texts = {key: str(text) for key, text in parcel.items() if key not in NO_DATA}
        data = {kind: parcel.get(kind, none) for kind, none in NO_DATA.items()}
        settings, problems = Settings.from_query({**query, **texts})
        missing = [key for key in lost if key in ("pinned", "sensors") or key in _ALL_SETTINGS]
        if "faces" in missing:
            settings = settings.changed({"mount": ""})
        if settings["use_profile"] == METERED and "meter" not in parcel:
            settings = settings.changed({"use_profile": ""})
            missing.insert(0, "meter")
        if settings["source"] == "own" and "own" not in parcel:
            settings = settings.changed({"source": "atlas"})
            missing.insert(0, "own")
        try:
            self.load(self.project.replaced(settings, **data))
        except InputError as error:
            problems.append(f"The link's settings do not work together, and were left out. {error}")
            self.load(self.project.replaced(Settings(), **data))
        self.messages = [*problems, *([_not_carried(missing)] if missing else [])]

    def change(self, **values: Any) -> None:
        """Edit settings, or raise ``InputError`` and change nothing."""
        self._take(self.project.changed(**values), edited=values)
        self._set_the_clock |= bool(values.keys() & CLOCK_KEYS)
        for key in values:
            self.refused.pop(key, None)

    def edit(self, project: Project) -> None:
        """As ``change``, for an edit that the project worked out, such as ``aimed``."""
        self.load(project, edited=_ALL_SETTINGS)

    def load(self, project: Project, edited: Collection[str] = ()) -> None:
        """Replace the project, or raise ``InputError`` and change nothing.

        What it lacks is set aside, except for the settings and kinds of data named in ``edited``.
        """
        self._take(project, edited)
        for key in [key for key, refusal in self.refused.items() if not refusal.is_typed]:
            del self.refused[key]
        for key in [key for key, job in self.held.jobs.items() if job.was_seen]:
            del self.held.jobs[key]

    def go_to(self, site: Climate | Place | None = None, **settings: Any) -> None:
        """Move to another site, as ``Project.moved_to`` does."""
        announced = self.announced
        self.load(self.project.moved_to(site, **settings))
        self.announced = self.announced or announced

    def receive(
        self, change: Callable[[Project], Project], asked: Project, edited: Collection[str] = ()
    ) -> None:
        """Make a ``change`` that was ``asked`` for a while ago, and for that project's site.

        If the visitor has since gone to another place or other data, it is only offered.
        """
        if _site_of(asked) == _site_of(self.project):
            self.load(change(self.project), edited)
            return
        changed = change(asked)
        _ = changed.answer
        news = SetAside.between(Version.of(changed), Version.of(asked), CLOCK_KEYS)
        self._set_aside(replace(news, came_late=True))

    def forget(self, entry: SetAside) -> None:
        """Let go of something that was set aside."""
        self.held.aside = [other for other in self.held.aside if other.before is not entry.before]
        self.announced = 0

    def _take(self, project: Project, edited: Collection[str]) -> None:
        _ = project.answer
        before, after = self.held.latest or Version.of(self.project), Version.of(project)
        if _site_of(project) != _site_of(self.project):
            self.fetch_again = self.slid_from = None
        if self.slid_from and self.slid_from.latitude == after.latitude:
            self.slid_from = None
        self.project, self.held.latest = project, after
        self.messages, self.announced = [], 0
        still_aside = [
            replace(entry, things=tuple(one for one in entry.things if not one.is_in(after)))
            for entry in self.held.aside
        ]
        self.held.aside = [entry for entry in still_aside if entry.things]
        gone = SetAside.between(
            before, after, edited if self._set_the_clock else (*edited, *CLOCK_KEYS)
        )
        self._set_the_clock &= not gone.keys.intersection(CLOCK_KEYS)
        self._set_aside(gone)

    def _set_aside(self, entry: SetAside) -> None:
        if not entry.things:
            return
        aside = self.held.aside
        if len(aside) >= MOST_SET_ASIDE:  # the oldest goes, and data only if nothing else can
            aside.remove(min(aside, key=lambda old: bool(old.keys & NO_DATA.keys())))
        aside.append(entry)
        self.announced += 1


def _site_of(project: Project) -> tuple[object, ...]:
    """All that tells one site from another but the latitude, which is also a slider."""
    return project.settings["source"], project.climate.longitude, data_in_use(project).get("own")


def _not_carried(keys: Collection[str]) -> str:
    things = in_words([*dict.fromkeys(map(name_of, keys))])
    instead = "The atlas is shown instead. " if "own" in keys else ""
    return (
        f"This page was made with more than its address holds: a link cannot carry {things}, and "
        f"the server keeps such things only for a while. {instead}A project file has everything."
    )


def visit() -> Visit:
    """This visitor's state."""
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit()
    return st.session_state["visit"]


def attempt(
    key: str,
    action: Callable[[], object],
    entered: Any = None,
    use: Callable[[Any], object] | None = None,
    typed_over: str | None = None,
) -> None:
    """Run an action. If it is refused, keep the reason and what was entered under ``key``.

    Where the entry can be read in several ways, each is offered as an entry for ``use``.
    """
    state = visit()
    state.refused.pop(key, None)
    try:
        action()
    except ChoiceNeeded as question:
        setting, answers = question.argument, []
        is_table = setting in _ALL_SETTINGS and isinstance(state.settings[setting], tuple)
        for value, label in question.options.items():
            answer = (
                partial(_answer_afresh, action, label) if is_table else use and partial(use, value)
            )
            if answer:
                answers.append((label, partial(attempt, key, answer, entered, use, typed_over)))
        state.refused[key] = Refusal(entered, str(question), tuple(answers), typed_over)
    except InputError as error:
        state.refused[key] = Refusal(entered, str(error), (), typed_over)


def _answer_afresh(action: Callable[[], object], label: str) -> None:
    """A question about one cell offers whole tables, and other cells may have changed since."""
    try:
        action()
    except ChoiceNeeded as question:
        tables = {words: table for table, words in question.options.items()}
        if label not in tables:
            raise
        _change(question.argument, tables[label])


def _change(name: str, value: Any) -> None:
    visit().change(**{name: value})


def mirror(
    key: str, value: Any, on_change: Callable[[Any], object], options: Iterable[Any] | None = None
) -> dict[str, Any]:
    """Arguments for a widget that shows ``value``, or else the entry that was last refused.

    A widget with options gives them here, as values or as a mapping from values to labels, so
    that ``on_change`` gets none but these: ``st.radio("Goal", **mirror("goal", now, act, GOALS))``.
    """
    labels = None
    if isinstance(options, Mapping):
        labels = dict(options)
    elif options is not None:
        labels = {option: str(option) for option in options}
    refused = visit().refused
    if key in refused:
        is_outdated = refused[key].typed_over not in (None, value)
        if is_outdated or not is_offered(refused[key].entered, labels):
            del refused[key]
    screen().show(key, refused[key].entered if key in refused else value, labels)
    text = value if labels is None and isinstance(value, str) else None

    def changed() -> None:
        entered = st.session_state[key]
        if screen().is_news(key, entered):
            attempt(key, partial(on_change, entered), entered, on_change, text)

    arguments = {"key": key, "on_change": changed}
    if labels is None:
        return arguments
    return {**arguments, "options": list(labels), "format_func": labels.__getitem__}


def setting(name: str, shown: Any = None, options: Iterable[Any] | None = None) -> dict[str, Any]:
    """Arguments for a widget that edits a setting. ``shown`` stands in for its value."""
    value = visit().settings[name] if shown is None else shown
    return mirror(name, value, partial(_change, name), options)


def draft(key: str, start: Any = "", options: Iterable[Any] | None = None) -> dict[str, Any]:
    """Arguments for a widget that is no setting, and whose entry the visit keeps."""
    held = visit().held
    entries = held.typed if options is None and isinstance(start, str) else held.chosen

    def keep(entered: Any) -> None:
        entries[key] = entered
        if entered == start:
            del entries[key]

    return mirror(key, entries.get(key, start), keep, options)
