"""What a project says of entries that may not mean what they seem to."""

import pytest

import solarcore as sc
from solarcore import Project, Settings
from solarcore.year import MONTH_LABELS, MONTH_NAMES
from solarui.exports.contents import doubts

KWH = [180, 250, 390, 480, 560, 580, 600, 540, 440, 310, 190, 20]
PAIRS = list(zip(MONTH_LABELS, KWH, strict=True))


@pytest.mark.parametrize(
    ("given", "meant"), [({}, [3800, 1387]), ({"use_months": [6, 7]}, [3800, 232])]
)
def test_a_tiny_use_gets_one_question_with_an_answer_for_each_meaning(given, meant):
    project = Project(kw=4, use_kwh="3.800", **given)
    (text,) = doubts(project)
    assert all(f"{kwh:,} kWh" in text for kwh in meant)
    assert [mended.settings["use_kwh"] for *_, mended in project.questions] == meant
    assert not any(doubts(mended) for *_, mended in project.questions)


@pytest.mark.parametrize(
    "text",
    [
        " ".join(f"{month} {kwh}" for month, kwh in PAIRS),
        ", ".join(f"{month}: {kwh}" for month, kwh in PAIRS[6:] + PAIRS[:6]),
        "\n".join(f"{month},{kwh}" for month, kwh in PAIRS),
        "\n".join(f"{month}-24\t{kwh}" for month, kwh in PAIRS),
        "; ".join(f"{month}. - {kwh} kWh" for month, kwh in PAIRS),
        ", ".join(f"{kwh} {month}" for month, kwh in PAIRS),
        " ".join(f"{month} 2025 {kwh}" for month, kwh in zip(MONTH_NAMES, KWH, strict=True)),
        "\t".join(MONTH_LABELS) + "\n" + "\t".join(map(str, KWH)),
        "Jän 180 Feb 250 März 390 Apr 480 Mai 560 Juni 580 Juli 600 Aug 540 Sep 440 Okt 310 "
        "Nov 190 Dez 20",
    ],
)
def test_twelve_values_may_come_with_their_months(text):
    assert Settings().changed({"produced_kwh": text})["produced_kwh"] == " ".join(map(str, KWH))


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("Mar 390", "", "March is missing"),
        ("Mar", "Feb", "February is named more than once"),
        ("390", "", "one value"),
        ("Dec 20", "Dec 20 Total 4540", "Leave out any heading or total"),
        ("390", "-390", "March's .* negative"),
        ("390", "390 MWh", "one value"),
    ],
)
def test_twelve_values_with_a_month_amiss_are_refused(old, new, says):
    text = " ".join(f"{month} {kwh}" for month, kwh in PAIRS).replace(old, new)
    with pytest.raises(sc.InputError, match=says):
        Settings().changed({"produced_kwh": text})


def test_a_time_zone_that_nothing_follows_is_named_unless_a_search_set_it():
    def is_named(project):
        return any("timezone" in remark.settings for remark in project.answer.not_counted)

    typed = Project(lat=38.7, lon=-9.1, timezone="Europe/Lisbon")
    assert is_named(typed) and not is_named(typed.changed(use_kwh=3000))
    found = Project("Lisbon")
    assert not is_named(found) and not is_named(Project())
    assert is_named(found.changed(timezone="Asia/Tokyo")) and is_named(found.changed(goal="value"))
