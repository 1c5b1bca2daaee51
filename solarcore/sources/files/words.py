"""What the words in a table mean, in the common languages: months, columns and units."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from solarcore.units import MJ_PER_KWH

_LETTERS = str.maketrans({"ı": "i", "ł": "l", "ß": "ss", "ø": "o", "−": "-", "–": "-", "⁻": "-"})


def plain(text: str) -> str:
    """Lower case, with no accents and single spaces."""
    parts = unicodedata.normalize("NFKD", text.casefold())
    kept = "".join(part for part in parts if not unicodedata.combining(part))
    return " ".join(unicodedata.normalize("NFC", kept).translate(_LETTERS).split())


_MONTHS = """
january february march april may june july august september october november december
januar februar märz april mai juni juli august september oktober november dezember
jänner feber maerz april maj junij julij avgust septembre oktober november desember
janvier février mars avril mai juin juillet août septembre octobre novembre décembre
enero febrero marzo abril mayo junio julio agosto setiembre octubre noviembre diciembre
enero febrero mrz abril mayo junio julio agosto septiembre octubre noviembre diciembre
janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
januari februari maart april mei juni juli augustus september oktober november december
januari februari mrt april maj juni juli augusti september oktober november december
januari februari maret april mei juni juli agustus september oktober november desember
januari februari machi aprili mei juni julai agosti septemba oktoba novemba desemba
januar februar marts april maj juni juli august september oktober november december
ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık
styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień
ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie
январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь
января февраля марта апреля мая июня июля августа сентября октября ноября декабря
يناير فبراير مارس أبريل مايو يونيو يوليو أغسطس سبتمبر أكتوبر نوفمبر ديسمبر
一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月
"""


def _month_words() -> dict[str, int]:
    """Every name, and every beginning of three letters or more that fits only one month."""
    months: dict[str, set[int]] = {}
    for index, name in enumerate(plain(_MONTHS).split()):
        for length in range(min(3, len(name)), len(name) + 1):
            months.setdefault(name[:length], set()).add(index % 12 + 1)
    return {word: found.pop() for word, found in months.items() if len(found) == 1}


MONTH_WORDS = _month_words()


def month_number(text: str) -> int:
    """1 to 12 for a month's name, '3月' or '03 - Mar'; else 0."""
    word = plain(text).strip(". ")
    if match := re.fullmatch(r"(\d\d?) ?[月월]", word):
        return int(match[1]) if int(match[1]) <= 12 else 0
    if match := re.fullmatch(r"(\d\d?)(?: - |_|\. )(\w+)", word):
        return int(match[1]) if MONTH_WORDS.get(match[2]) == int(match[1]) else 0
    return MONTH_WORDS.get(word, 0)


def count_month_names(text: str) -> int:
    """How many words of a text name months."""
    return sum(month_number(word) > 0 for word in re.findall(r"\w+", text))


_TIME_WORDS = {
    "year": "year|yr|yyyy|yy|jahr|annee|an|ano|anno|yil|jaar|rok|tahun|год|年",
    "month": "month|mo|mm|mon|monat|mois|mes|mese|ay|aylar|maand|miesiac|bulan|месяц|月|月份",
    "day": "day|dy|dd|tag|jour|dia|giorno|gun|dag|dzien|hari|день|日",
    "doy": "doy|day ?of ?(the )?year|julian( ?day)?|jday|yday|n",
    "hour": "hour|hr|hh|stunde|heure|hora|ora|saat|uur|godzina|час|hour (end|start|beginn)(ing)?",
    "minute": "minute|min|mn|mi|minuto|dakika",
    "date": "date|time|date ?time|time ?stamp|datum|zeit|fecha|data|tarih|дата|日付|日期|period"
    "|yyyymmdd|period (end|start)|local time|unix ?time|epoch",
}


def time_role(name: str) -> str:
    """'year', 'month', 'day', 'doy', 'hour', 'minute' or 'date' for such a heading; else ''."""
    bare = re.sub(
        r"[(\[].*?[)\]]|\b(utc|gmt|lst|no|nr|number|name)\b", " ", plain(name).replace("_", " ")
    )
    bare = " ".join(re.sub(r"\W+", " ", bare).split())
    return next(
        (role for role, words in _TIME_WORDS.items() if re.fullmatch(f"({words})s?", bare)), ""
    )


#: The first pattern that a heading matches gives its role.
_ROLES = {
    "flag": r"\b(source|flags?|uncert\w*|qc|quality|status|std|stdev|error|station|stn|id|code)\b",
    "other light": r"clrsky|clear ?sky|\bcs\b|\btoa\b|top of|extraterr|\betrn?\b|\bh ?[0o]\b"
    r"|\bnet\b|long ?wave|\blw\b|\bir\b|infrared|\buv[ab]?\b|\bpar\b"
    r"|illum|\blum\b|\bup(ward|welling)?\b"
    r"|reflected|\bkd\b|fraction|\bratio\b",
    "tilted": r"\bpoa\b|\bgti\b|tilt|inclin|in ?plane|geneigt|\b[gh][bdr]? i\b|\bh ?t\b",
    "clearness": r"clearness|\bk ?t\b|klarheit|clarte|claridad|berraklik",
    "albedo": r"albedo|\balb\b",
    "dhi": r"\bdhi\b|dif+u|\bdiff?\b|\bgd h\b|\bh ?d\b|\bdf\b|yayili|рассеян",
    "dni": r"\bdni\b|normal\b.*(direct|beam)|(direct|beam).*\bnormal|\b[gh]b n\b|\bdn\b",
    "beam": r"direct|direkt|diret|beam|\bbhi\b|\bh ?b\b|\bbni\b",
    "ghi": r"\bghi\b|global|allsky sfc sw dwn|\b[gh] h\b|\bgh\b|\bglob ?hor|kuresel|суммарн|全天",
    "sunshine": r"sunshine|sun ?(hours|hrs|duration)|^sun\b|sonnensch|sonnenstunden|ensoleillement"
    r"|horas de sol|ore di sole|guneslenme|zonneschijn|heliofan|insolacao|\bssd\b|日照",
    "light": r"irrad|radia[tczd]|insola|strahl|rayonnement|straling|isinim|radyasyon|promieniow"
    r"|радиац|日射|辐射|\bs?rad\b|\bsolar\b(?! (time|zen|az|el|alt))"
    r"|\brs\b|\bssrd?\b|\brsds\b|\bsw ?(in|dn|down)\b|^h( |$)",
    "temp_air": r"^(temp(eratur[ea]?)?( air)?|air temp\w*|t2m|tdry|t air|tamb|dry bulb)"
    r"( (deg ?)?c)?$",
    "wind_speed": r"^(wind speed|wspd|ws10m)( m s)?$",
    "weather": r"temp|^t( |\d|$|min|max|mean|avg|dew|wet)|rain|prec|wind|^w[sd]\d|humid|^rh|press"
    r"|snow|cloud|^lat|^lon|elev|^ps$|\bc$|\bmm$|zenith|azimuth",
}


def value_role(name: str) -> str:
    """What a column holds, by its heading: a key of ``_ROLES``, or '' if unknown."""
    words = " ".join(re.sub(r"[\W_]+", " ", plain(name)).split())
    return next((role for role, pattern in _ROLES.items() if re.search(pattern, words)), "")


@dataclass(frozen=True)
class Unit:
    """``kwh`` kWh/m² in each ``per``: a "day", "month" or "hour", or "" for each row's own time."""

    kwh: float
    per: str


_ENERGY = {
    "kwh": 1.0,
    "wh": 1e-3,
    "mj": 1 / MJ_PER_KWH,
    "kj": 1e-3 / MJ_PER_KWH,
    "j": 1e-6 / MJ_PER_KWH,
    "cal": 4.184e-6 / MJ_PER_KWH,
    "kw": 1.0,
    "w": 1e-3,
}
_PERIODS = {
    "day": "day|d|dia|jour|j|tag|gun|giorno|dag|сут",
    "month": "month|mo|mon|mth|mes|mois|monat|ay|mese|maand|мес",
    "hour": "hour|hr|h",
}
_JOIN = r"(?:[ /_.·*()-]|per\b)*"
_ANY_PERIOD = "|".join(_PERIODS.values())
_UNIT = re.compile(
    rf"(?<![a-z])(?:(0[.,]0*1) ?)?(kwh|wh|mj|kj|j|cal|kw|w)(?![a-ln-z]\b)"
    rf"(?:{_JOIN}({_ANY_PERIOD})\b)??{_JOIN}(?:(c?m)[ ^*]*-?[2�?]|sq\.? ?m)"
    rf"(?:{_JOIN}({_ANY_PERIOD})(?![a-z]))?"
)
_BARE_UNIT = re.compile(rf"(?<![a-z])()(kwh|wh|mj|kj)()()(?:{_JOIN}({_ANY_PERIOD}))?(?![a-z])")


@lru_cache(maxsize=512)
def unit_in(text: str) -> Unit | None:
    """The unit of irradiation or irradiance that a heading or a line of text names."""
    words = re.sub(r"(?<![a-z])(k?w)[ ·.-]?h(?:r|ours?)?(?![a-z])", r"\1h", plain(text[:400]))
    words = words.replace("_per_", "/").replace("â2", "2").replace("a2", "2")
    if match := _UNIT.search(words) or _BARE_UNIT.search(words):
        scale, energy, before, area, after = match.groups()
        kwh = (
            _ENERGY[energy] * (1e4 if area == "cm" else 1) * float((scale or "1").replace(",", "."))
        )
        period = next(
            (p for p, w in _PERIODS.items() if re.fullmatch(w, before or after or "")), ""
        )
        return Unit(kwh, "hour" if energy in ("w", "kw") else period)
    if re.search(r"\blangleys?\b|\bly\b", words):
        return Unit(_ENERGY["cal"] * 1e4, "")
    return None
