"""The channels of anyone's table: its columns of numbers, split by the labels of its rows."""

import re
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
import pandas as pd

from solarcore.checks import Array, shown
from solarcore.errors import InputError
from solarcore.sources.files.cells import cell_text, is_fill
from solarcore.sources.files.headings import time_role
from solarcore.sources.files.limits import MAX_CHANNELS, MAX_ROWS, over_limit
from solarcore.sources.files.table import FileTable
from solarcore.sources.meter import words
from solarcore.sources.meter.channel import Channel
from solarcore.sources.meter.spans import Spans, find_spans
from solarcore.sources.meter.words import Flow

_DAY = 86400
_INTERVALS_IN_DAY = (24, 48, 96, 288)
#: A column with more different cells than this is not one of labels.
_MOST_LABELS = 24
_MOST_LABEL_COLUMNS = 12
#: The share of the rows that may share a time by chance, as when the clocks go back.
_CHANCE_REPEATS = 0.002
#: The share of the cells that may be unreadable and count as gaps.
_MOST_FAULTS = 0.05
#: The share of the rows that may have a value and no readable date, as totals do.
_MOST_UNDATED = 0.1
#: A column is taken as constant if a sample of about this many of its cells is.
_CELLS_SAMPLED = 2000
#: Of what a heading and a row's labels say, the first here holds.
_PRECEDENCE = (Flow.OTHER_SUPPLY, Flow.NOT_ENERGY, Flow.EXPORT, Flow.PRODUCTION, Flow.IMPORT)


@dataclass(frozen=True)
class _Register:
    """The rows that have the same labels, and what those say."""

    rows: Array
    label: str
    flows: set[Flow]
    unit: str


def table_channels(
    table: FileTable, date_order: str | None, date_format: str | None
) -> list[Channel]:
    """Every series of numbers in a table. Pointed columns leave out the rest."""
    if table.body.empty:
        raise InputError("The table has headings but no rows. Export a year of readings.")
    spans = find_spans(table, date_order, date_format)
    pointed = [c for c, meaning in table.pointed.items() if meaning.role == "use"]
    free = [c for c in range(len(table.names)) if c not in spans.columns and c not in table.pointed]
    numeric = [c for c in free if table.has_numbers(c)]
    across = [] if spans.is_hourly or pointed else _intervals_across(table, numeric)
    labelling = [c for c in free if c not in numeric or words.is_bookkeeping(table.names[c])]
    # Times of day that were not understood are no labels.
    labelling = [c for c in labelling if spans.is_hourly or not time_role(table.names[c])]
    registers = _registers(table, spans, [c for c in labelling if c not in across])
    series = [across] if across else [[column] for column in pointed or numeric]
    if not series:
        raise InputError("The file has no column of readings. Export the use with its times.")
    values = cache(partial(_values, table, ~np.isnan(spans.time)))

    def readings(columns: list[int], rows: Array) -> pd.DataFrame:
        value = np.column_stack([values(column)[rows] for column in columns]).ravel()
        if across:
            step = _DAY / len(columns)
            time = (spans.time[rows, None] + np.arange(len(columns)) * step).ravel()
            return pd.DataFrame({"time": time, "length": step, "value": value})
        return pd.DataFrame(
            {"time": spans.time[rows], "length": spans.length[rows], "value": value}
        )

    channels, unit_around = [], _unit_around(table, with_headings=bool(across))
    column_flows = [_column_flow(table, columns[0], len(series)) for columns in series]
    measuring = sum(flow is not Flow.NOT_ENERGY for flow in column_flows)
    for columns, flow in zip(series, column_flows, strict=True):
        name = table.names[columns[0]]
        heading = "readings across" if across else table.label(columns[0])
        is_only_one = measuring == 1 and flow is not Flow.NOT_ENERGY
        if pointed and (len(registers) > 1 or flow is Flow.NOT_ENERGY):
            flow = Flow.UNSAID  # the caller's word holds, and the rows' labels choose among them
        unit = table.pointed_unit(columns[0]) or _unit(name) or _unit_in_cells(table, columns[0])
        for register in registers:
            flows = {flow, *register.flows}
            parts = ("" if is_only_one and register.label else heading, register.label)
            channels.append(
                Channel(
                    label=", ".join(filter(None, parts)),
                    heading=heading,
                    flow=next(f for f in (*_PRECEDENCE, Flow.USE, Flow.UNSAID) if f in flows),
                    unit=_agreed_unit(unit, register.unit) or unit_around,
                    readings=partial(readings, columns, register.rows),
                    zone=spans.zone,
                    stamp="start" if across else spans.stamp,
                    is_circuit=words.is_circuit(f"{name} {register.label}"),
                    notes=spans.notes,
                )
            )
    return channels


def _intervals_across(table: FileTable, numeric: list[int]) -> list[int]:
    """The columns of a table with one row a day: those with a time or a number in their heading."""
    numbered = [c for c in numeric if re.search(r"\d", table.names[c])] or numeric
    # The columns for a 25th hour are empty on all days but one.
    numbered = [c for c in numbered if table.body[c].notna().mean() > 0.1]
    if len(numbered) < 20:
        return []
    first = re.search(r"(\d\d?):\d\d", table.names[numbered[0]])
    if len(numbered) not in _INTERVALS_IN_DAY or (first and int(first[1]) not in (0, 1, 12)):
        raise InputError(
            f"The file has a row for each day with {len(numbered)} readings. Give 24, 48, 96 or "
            "288 of them, from midnight."
        )
    if len(numbered) * len(table.body) > MAX_ROWS:
        raise over_limit(f"{MAX_ROWS:,} readings")
    return numbered


def _registers(table: FileTable, spans: Spans, columns: list[int]) -> list[_Register]:
    """The rows, grouped by the labels that say what is counted or tell apart those of one time."""
    timed = np.flatnonzero(~np.isnan(spans.time))
    codes, labels = dict[int, Array](), dict[int, list[str]]()
    for column in (c for c in columns if not words.is_quality(table.names[c])):
        code, cells = pd.factorize(table.body[column].iloc[timed], use_na_sentinel=False)
        if len(cells) <= _MOST_LABELS and len(codes) < _MOST_LABEL_COLUMNS:
            codes[column], labels[column] = code, [cell_text(cell) for cell in cells]
    said = {c: [_said(table.names[c], text, labels[c]) for text in labels[c]] for c in labels}
    splitting = [column for column in said if len(set(said[column])) > 1]

    group = np.zeros(timed.size, np.int64)
    for column in splitting:
        group = pd.factorize(group * _MOST_LABELS + codes[column])[0]
    moments = pd.factorize(spans.time[timed])[0]
    for column in (c for c in codes if c not in splitting and len(labels[c]) > 1):
        finer = pd.factorize(group * _MOST_LABELS + codes[column])[0]
        before, after = (pd.unique(g * timed.size + moments).size for g in (group, finer))
        if after - before > _CHANCE_REPEATS * timed.size:
            group = finer
            splitting.append(column)
    if group.max() >= MAX_CHANNELS:
        raise over_limit(f"{MAX_CHANNELS} registers")

    registers = []
    for number in range(group.max() + 1):
        rows = np.flatnonzero(group == number)
        code_in = {column: codes[column][rows[0]] for column in codes}
        sayings = [said[column][code] for column, code in code_in.items()]
        label = " ".join(_spoken(table.names[c], labels[c][code_in[c]]) for c in splitting)
        units = sorted({unit for _, unit in sayings if unit})
        unit = _agreed_unit(*units) if units else ""
        registers.append(_Register(timed[rows], label, {flow for flow, _ in sayings}, unit))
    return registers


def _spoken(heading: str, label: str) -> str:
    """A label that says little by itself goes with its heading, as in 'Meter 17'."""
    return label if re.search(r"[^\W\d]", label) else f"{heading} {label or 'empty'}".strip()


def _said(heading: str, label: str, labels: list[str]) -> tuple[Flow, str]:
    """What a row's label says is counted, and in which unit."""
    # The same words on every row, such as "British Gas", may be anything.
    is_telling = words.is_kind(heading) or len(labels) > 1
    flow = words.flow_in(label) if is_telling else Flow.UNSAID
    if flow is Flow.NOT_ENERGY and not words.is_kind(heading):
        flow = Flow.UNSAID  # as a cost of "$0.10" is
    is_bare_unit = label.lower() in ("kwh", "wh", "kw") or words.is_unit(heading)
    return flow, _unit(label) if is_bare_unit or (is_telling and len(label) > 1) else ""


def _column_flow(table: FileTable, column: int, rivals: int) -> Flow:
    name, cells = table.names[column], table.body[column]
    flow = words.flow_in(name)
    if flow is Flow.UNSAID and rivals > 1 and not words.units_in(name):
        odd_stride = len(cells) // _CELLS_SAMPLED | 1  # so as to see both of two alternating rows
        is_constant = cells.iloc[::odd_stride].nunique() == 1
        if is_constant or words.is_bookkeeping(name):
            return Flow.NOT_ENERGY
    return flow


def _unit(text: str) -> str:
    units = words.units_in(text)
    return units.pop() if len(units) == 1 else words.other_unit_in(text)


def _agreed_unit(*units: str) -> str:
    """The first that is named; but one of gas or water overrules one of electricity."""
    return next(filter(words.other_unit_in, units), next(filter(None, units), ""))


def _unit_in_cells(table: FileTable, column: int) -> str:
    cell = cell_text(table.body[column].iloc[len(table.body) // 2])
    return _unit(cell.lstrip("-+0123456789., "))


def _unit_around(table: FileTable, with_headings: bool) -> str:
    """The one unit that the lines above and below the table name."""
    cells = {cell for row in table.around[:60] for cell in row[:30]}
    if not with_headings:  # one column's unit says nothing of another's
        cells = {cell for cell in cells if not any(cell in name for name in table.names)}
    units = {cell: _unit(cell) for cell in cells if words.flow_in(cell) is not Flow.NOT_ENERGY}
    # "Panels: 5 kW" and "12 Main St W" are not about the readings.
    named = {u for cell, u in units.items() if u and not (u[-1] == "W" and re.search(r"\d", cell))}
    return named.pop() if len(named) == 1 else ""


def _values(table: FileTable, timed: Array, column: int) -> Array:
    values, text = table.numbers(column)
    label = shown(table.label(column))
    if text[timed].mean() > _MOST_FAULTS:
        row = int((text & timed).argmax())
        raise InputError(
            f"{label} holds text, {shown(table.body[column].iloc[row])}{table.where(row)}. Give "
            "numbers, and leave gaps empty."
        )
    undated = np.flatnonzero(~timed & ~np.isnan(values))
    if undated.size > _MOST_UNDATED * timed.size + 1:
        raise InputError(
            f"The date{table.where(undated[0])} and {undated.size - 1:,} others cannot be read. "
            "Write all dates alike, such as 2024-01-31 13:30, or give their format."
        )
    # A watt-hour reading of -120 is a net export, where -999 is a code for a gap.
    fill = is_fill(values) & ~((values < 0) & ~np.isin(values, (-99, -999, -9999)))
    return np.where(fill, np.nan, values)
