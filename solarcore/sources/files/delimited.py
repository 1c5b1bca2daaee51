"""Split text into cells: find its separator, and undo the ways that spreadsheets wrap it."""

import csv
import re

from solarcore.sources.files.cells import is_value
from solarcore.sources.files.content import MAX_COLUMNS

#: Stands for runs of spaces.
SPACES = " "
_LONGEST_LINE = 50_000


def split_lines(text: str) -> list[str]:
    """The lines of a text. Where a spreadsheet quoted each as one cell, without those quotes."""
    lines = text.split("\n")
    sample = [line.rstrip(",; \t") for line in sample_of(lines)]
    wrapped = sum(bool(re.fullmatch(r'"(?:[^"]|"")*[,;\t](?:[^"]|"")*"', s[:2000])) for s in sample)
    if wrapped > len(sample) / 2:
        stripped = (line.rstrip(",; \t") for line in lines)
        lines = [s[1:-1].replace('""', '"') if s[:1] == s[-1:] == '"' else s for s in stripped]
    for i in range(min(len(lines), 100) - 1):  # a heading with a line break in it
        if lines[i].count('"') % 2 and re.match(r'[^"]*"([,;\t]|$)', lines[i + 1]):
            lines[i], lines[i + 1] = "", f"{lines[i]} {lines[i + 1]}"
    return lines


def sample_of(lines: list[str]) -> list[str]:
    """Up to about sixty lines with something in them, from all through the text."""
    return [line for line in lines[:: len(lines) // 60 | 1] if line.strip()]


def split_cells(line: str, separator: str) -> list[str]:
    """One line's cells, trimmed."""
    line = line[:_LONGEST_LINE].replace("\0", "")
    if separator == SPACES:
        line = line.replace("\t", " ").strip()
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip() for cell in cells[:MAX_COLUMNS]]


def find_separator(lines: list[str]) -> str:
    """The separator that turns the most lines into rows of numbers, dates and months."""
    sample = sample_of(lines)
    sample = [line for line in sample if re.search(r"\d", line)] or sample

    def is_row(line: str, separator: str) -> bool:
        cells = [cell for cell in split_cells(line, separator)[:24] if cell]
        values = sum(map(is_value, cells))
        return len(cells) > 1 and (2 * values >= len(cells) or (values > 1 and separator != SPACES))

    scores = {
        separator: sum(is_row(line, separator) for line in sample if separator in line)
        for separator in ("\t", ";", "|", ",")
    }
    if max(scores.values()) < len(sample) / 2:
        scores[SPACES] = sum(is_row(line, SPACES) for line in sample)
    # Commas and spaces also occur inside cells, so they must win clearly.
    best = next(s for s, score in scores.items() if score >= 0.5 * max(scores.values()))
    if not scores[best]:
        return "\t"
    if best == "," and _commas_are_decimal(sample):
        return SPACES
    return best


def _commas_are_decimal(sample: list[str]) -> bool:
    """Whether lines read 'Jan 1,5', or just '1,5' with no month before the comma."""
    spaced = sum(
        bool(re.fullmatch(r"\s*[^\s,]+(\s+[\d:]+)*(\s+-?\d+(,\d+)?)+\s*", s)) for s in sample
    )
    years = sum(bool(re.search(r"[^\W\d]\S* (19|20)\d\d,", line)) for line in sample)
    if spaced > 0.6 * len(sample) and not years:
        return True
    pairs = [match[1] for line in sample if (match := re.fullmatch(r"\s*(\d{1,3}),\d+\s*", line))]
    return len(pairs) > 0.6 * len(sample) and len(set(pairs)) < len(pairs) - 1
