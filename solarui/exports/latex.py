"""Text, tables, equations and references for LaTeX. All is ASCII, so that pdfLaTeX takes it."""

import re
import unicodedata
from textwrap import wrap

from anyascii import anyascii

from solarcore.citations import REFERENCES
from solarui.exports.methods import Prose
from solarui.views.blocks import Table

_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "Δ": "Delta", "θ": "theta"} | {
    "ρ": "rho",
    "φ": "varphi",
    "ω": "omega",
}
_MATH = _GREEK | {"×": "times", "±": "pm", "≤": "leq", "≥": "geq", "≈": "approx", "·": "cdot"}
_COMMANDS = {
    "\\": "textbackslash",
    "~": "textasciitilde",
    "^": "textasciicircum",
    "`": "textasciigrave",
    "<": "textless",
    ">": "textgreater",
    "|": "textbar",
    # By name, since BibTeX counts even escaped braces.
    "{": "textbraceleft",
    "}": "textbraceright",
    "©": "copyright",
    "…": "dots",
    "ı": "i",
} | dict(zip("ßæÆøØłŁœŒ", ("ss", "ae", "AE", "o", "O", "l", "L", "oe", "OE"), strict=True))
_CHARACTERS = (
    {c: f"{{\\{name}}}" for c, name in _COMMANDS.items()}
    | {c: f"$\\{name}$" for c, name in _MATH.items()}
    | {c: f"\\{c}" for c in "#$%&_"}
    | {c: f"{{{c}}}" for c in "[]*"}  # at the start of a row, the line break would take these
    | {
        "–": "--",
        "—": "---",
        "−": "$-$",
        "′": "$'$",
        "°": "$^\\circ$",
        "“": "``",
        "”": "''",
        '"': "''",
    }
    | {"‘": "`", "’": "'", "ʻ": "`", "đ": "d", "Đ": "D", "ð": "d", "þ": "th", "Þ": "Th"}
)
#: Combining marks, and the accents that set them. Others are dropped.
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc", strict=True)
)  # fmt: skip
_SUPERSCRIPTS, _SUBSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉ₒₚₜ"
_PIECES = re.compile(f"[{_SUPERSCRIPTS}]+|[{_SUBSCRIPTS}]+|--+|.")
#: A table with more rows than this runs over several pages.
LONG_TABLE = 45
_VENUE_FIELDS = {
    "article": ("journal", "volume"),
    "inproceedings": ("booktitle", "volume"),
    "techreport": ("institution", "number"),
    "misc": ("howpublished", "volume"),
}


def text(plain: str) -> str:
    """LaTeX that prints ``plain`` as it is, but with other scripts in Latin letters."""
    one_line = " ".join(unicodedata.normalize("NFC", plain).split())
    return "".join(map(_piece, _PIECES.findall(one_line)))


def _piece(piece: str) -> str:
    if piece[0] in _SUPERSCRIPTS + _SUBSCRIPTS:
        command = "textsuperscript" if piece[0] in _SUPERSCRIPTS else "textsubscript"
        return f"\\{command}{{{text(unicodedata.normalize('NFKC', piece))}}}"
    if piece.startswith("--"):
        return "{}".join(piece)  # hyphens, not a dash
    if piece in _CHARACTERS:
        return _CHARACTERS[piece]
    if not piece.isprintable():
        return ""
    letter, *marks = list(unicodedata.normalize("NFD", piece))
    if not letter.isascii() or (marks and not letter.isalpha()):
        return text(anyascii(piece))
    accents = [_ACCENTS[mark] for mark in marks if mark in _ACCENTS]
    return f"{{\\{accents[0]}{{{letter}}}}}" if accents else letter


def prose(pieces: Prose) -> str:
    """A paragraph, which cites with natbib."""
    words = (text(p) if isinstance(p, str) else f"\\citep{{{','.join(p)}}}" for p in pieces)
    return re.sub(r"(\\citep\{[^}]*\}) (?=[.,:])", r"\1", " ".join(words)).strip() + "\n"


def equation(plain: str) -> str:
    """'β_opt = 38.7 − 1.4 × 10⁻⁵ δ³' as mathematics."""
    math = re.sub(r"_(\w+)", r"_{\\mathrm{\1}}", plain).replace("′", "'")
    math = re.sub(r"(?<![\\{\w])([A-Za-z]{3,})", r"\\text{\1}", math)
    for scripts, sign in ((_SUPERSCRIPTS, "^"), (_SUBSCRIPTS, "_")):
        math = re.sub(f"([{scripts}]+)", f"{sign}{{\\1}}", math)
    math = unicodedata.normalize("NFKC", math).replace("−", "-")
    return "".join(f"\\{_MATH[c]} " if c in _MATH else c for c in math)


def symbols(plain: str) -> str:
    """A sentence in which such as 'H_T' gets its subscript."""
    return re.sub(r"\\_(\w+)", r"\\textsubscript{\1}", text(plain))


def table(data: Table, caption: str) -> str:
    """A table for booktabs. A wide one shrinks to the line; a long one needs longtable."""
    frame = data.frame
    is_number = [column.dtype.kind in "fiu" for _, column in data.frame.items()]
    sides = ["r" if number else "l" for number in is_number]
    headings = " & ".join(map(_heading, frame.columns, sides))
    head = ["\\toprule", f"{headings} \\\\", "\\midrule"]
    rows = [" & ".join(map(_cell, row, is_number)) + " \\\\" for row in data.for_reading()]
    columns, titled = "".join(sides), f"\\caption{{{text(caption)}}}\\label{{tab:{data.key}}}"
    if len(rows) > LONG_TABLE:
        lines = [f"\\begin{{longtable}}{{{columns}}}", f"{titled} \\\\", *head, "\\endfirsthead"]
        lines += [*head, "\\endhead", *rows, "\\bottomrule", "\\end{longtable}"]
    else:
        lines = ["\\begin{table}[htbp]", "\\centering\\small", titled]
        lines.append("\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%")
        lines += [f"\\begin{{tabular}}{{{columns}}}", *head, *rows, "\\bottomrule"]
        lines += ["\\end{tabular}}", "\\end{table}"]
    return "\n".join(lines) + "\n"


def _heading(name: str, side: str) -> str:
    words, bracket, unit = name.partition(" (")
    lines = [*wrap(words, 14, break_long_words=False), *([f"({unit}"] if bracket else [])]
    stacked = "\\\\".join(map(text, lines))
    return f"\\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{stacked}\\end{{tabular}}"


def _cell(value: str, is_number: bool) -> str:
    return text(re.sub("^-", "−", value) if is_number else value)


def bibtex(key: str) -> str:
    """The entry of one of ``REFERENCES``."""
    reference = REFERENCES[key]
    venue, volume = _VENUE_FIELDS[reference.kind]
    # Braces keep an institution's name whole, and a title's capitals.
    names = [text(n) if "," in n or n == "others" else f"{{{text(n)}}}" for n in reference.names]
    fields = {
        "author": " and ".join(names),
        "year": str(reference.year or "n.d."),
        "title": reference.title and f"{{{text(reference.title)}}}",
        venue: text(reference.venue),
        volume: reference.volume,
        "pages": text(reference.pages),
        "doi": reference.doi,
        # The common styles print no DOI for this kind.
        "note": f"doi:{reference.doi}" if reference.doi and reference.kind == "misc" else "",
    }
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{reference.kind}{{{key},\n{lines}}}\n"
