"""What the headings and labels of a meter's export say, in the common languages."""

import re
from enum import Enum

from solarcore.sources.files.headings import spaced

#: The units that a meter's readings can have, with labels for people.
METER_UNITS = {
    "kWh": "kWh in each interval",
    "Wh": "Wh in each interval",
    "kW": "Mean power in kW",
    "W": "Mean power in W",
}


class Flow(Enum):
    """What a channel counts, in words for a message."""

    USE = "use"
    IMPORT = "imports"
    EXPORT = "exports"
    PRODUCTION = "production"
    OTHER_SUPPLY = "gas, water or heat"
    NOT_ENERGY = "something other than kWh"
    UNSAID = "electricity"


#: The first pattern that a text matches gives its flow.
_FLOWS = {
    Flow.NOT_ENERGY: r"cost|price|preis|kosten|prix|prijs|prec[iz]|importe\b|bedrag|[$€£¢%]"
    r"|\b(eur|usd|gbp|pence|cents?)\b|(/|\bper) ?kwh|\btemp(?!o\b)|volt|react|reatt|blind|indu[ck]t"
    r"|capacit|var ?h?\b|\bk?va ?h?\b|co2|carbon|\b(max(imum|imale?)?|minimum)\b"
    r"|\b[3-8]\.(8|29)\.\d\b",
    Flow.OTHER_SUPPLY: r"^(?!.*(ele[ck]tr|strom|stroom|kwh.*(heater|pump)|(heater|pump).*kwh))"
    r".*(\b(aard|erd)?ga[sz](\b|ver|za|me)|\b(wasser|fernwarme|stadswarmte)|^water\b(?! heat))",
    Flow.EXPORT: r"export|feed.?in|received|\bsold\b|to (the )?grid|return|surplus|einspeis|terug"
    r"|inje[ck]?t|vertid|exced|immess|oddan|inmat|\b2\.(8|29)\.\d\b|\b2 8 \d\b|^b[1-9]$"
    r"|^as k?wh|\ba-(?!\w)",
    Flow.PRODUCTION: r"genera[tc]|produ[ckz]|solar(?! ?(sponge|soak))|\bpv\b|yield|erzeug|ertrag"
    r"|opwek|opbrengst|eigenverbr|auto ?consum|self.?consum",
    Flow.IMPORT: r"import|deliver|bought|purchas|from (the )?grid|bezug|levering|afname|offtake"
    r"|soutir|prelev|pobran|\b1\.(8|29)\.\d\b|\b1 8 \d\b|^e[1-9]$|^ae k?wh|\ba\+",
    Flow.USE: r"cons[ou]m|usage|\bused?\b|demand|\bload\b|verbrauch|verbruik|forbru|kulutus"
    r"|zuzycie|spotreb|tuketim",
}
_NOT_ELECTRIC_UNIT = re.compile(
    r"(?<![a-z])(m\^?3|ft3|[chm]cf|therms?|gj|mj|lit(re|er)s?|gallons?|cubic \w+)(?![a-z\d])"
)
_UNITS = {
    "kWh": r"k ?w[ .·*-]?h|kilo ?watt?[ -]?(h|st|u)",
    "MWh": r"\bm ?wh\b",
    "Wh": r"(?<!k )\bw[ .·*-]?h\b|\bwatt?[ -]?(hours?|stunden)",
    "kW": r"k ?w\b(?![ .·*-]?h\b)|kilo ?watts?\b(?![ -]?(h|st|u))",
    # A W by itself may also be west, winter or a mark of quality.
    "W": r"[(\[]w[)\]]|\bw$|\b[ie]n w\b|\bwatts?\b(?![ -]?(h|st))",
}
_BOOKKEEPING = re.compile(
    r"\b(id|no|nr|ean|nmi|cups|pod|prm|code|rate|tarif+|charge|index|row|week|weekday|year|month"
    r"|day|dst)\b|serial|number|nummer|mp[ar]n|esiid|account|duration|length|^meter$|register$"
    r"|channel$"
)
_QUALITY = re.compile(r"stat[uo]|qualit|flag|estim|valid|method|metodo|note|comment|source")
_KIND = re.compile(r"typ|kind|commodity|fuel|regist|direction|flow|service|energ|medium|grandeur")
_CONTRACT = re.compile(r"tarif|rate|plan|supplier|provider|contract|meter ?typ")
_UNIT_HEADING = re.compile(r"unit|uom|einheit|eenheid|unidad|enhet|jednost")
_RATE = re.compile(r"peak|shoulder|sponge|tari|rate|\b(day|dag|tag|high|ht|hp|[tpf][1-6])\b")
_CIRCUIT = re.compile(r"controlled|general|\bl[123]\b|\bphase|\be[1-9]\b")


def flow_in(text: str) -> Flow:
    """What a heading or a label says is counted."""
    words = spaced(text)
    if other_unit_in(text):
        return Flow.OTHER_SUPPLY
    matching = (flow for flow, pattern in _FLOWS.items() if re.search(pattern, words))
    return next(matching, Flow.UNSAID)


def units_in(text: str) -> set[str]:
    """The units of electricity that a text names."""
    words = spaced(text)
    return {unit for unit, pattern in _UNITS.items() if re.search(pattern, words)}


def other_unit_in(text: str) -> str:
    """A unit of gas, water or heat that a text names; '' if none."""
    match = _NOT_ELECTRIC_UNIT.search(spaced(text))
    return match[1] if match and not units_in(text) else ""


def is_bookkeeping(heading: str) -> bool:
    """Whether a column of numbers names a meter, a rate or a row, rather than measures."""
    named = _BOOKKEEPING.search(spaced(heading)) or is_quality(heading)
    return bool(named) and not units_in(heading) and flow_in(heading) is Flow.UNSAID


def is_quality(heading: str) -> bool:
    """Whether a column says how good each reading is."""
    return bool(_QUALITY.search(spaced(heading)))


def is_kind(heading: str) -> bool:
    """Whether a column of labels says what is counted."""
    words = spaced(heading)
    return bool(_KIND.search(words) and not _CONTRACT.search(words)) or is_unit(heading)


def is_unit(heading: str) -> bool:
    """Whether a column gives each row's unit."""
    return bool(_UNIT_HEADING.search(spaced(heading)))


def is_rate(text: str) -> bool:
    """Whether a heading or a label names one of a tariff's rates that may hold by day."""
    return bool(_RATE.search(spaced(text)))


def is_circuit(text: str) -> bool:
    """Whether a heading or a label is of one phase or circuit, which no other includes."""
    return bool(_CIRCUIT.search(spaced(text)))
