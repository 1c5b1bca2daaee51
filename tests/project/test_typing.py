"""Hours, prices and bearings as people type them, and the questions about likely slips."""

import numpy as np
import pytest

import solarcore as sc
from solarcore.bearings import parse_bearing
from solarcore.households.tariff import Tariff
from solarcore.project.slips import slips
from solarcore.sources.typed import parse_hour_weights


def settings(**values):
    return sc.Settings().changed(values)


def prices(text):
    return Tariff.of(text, "price").table(50)[0]


@pytest.mark.parametrize(
    ("texts", "hours"),
    [
        (
            ["7-9,17-20", "7-9, 5pm-8pm", "7h-9h et 17h-20h", "7:00-9:00,17:00-20:00"],
            "7 8 17 18 19",
        ),
        (["7-9 & 17-20", "7-9 Uhr und 17-20 Uhr", "0700-0900 1700-2000"], "7 8 17 18 19"),
        (
            ["4pm-7pm", "4-7pm", "16 to 19", "16to19", "von 16 bis 19 Uhr", "de 16h à 19h"],
            "16 17 18",
        ),
        (["16:01-19:00", "16:00-18:59", "16:00:00-18:59:59", "between 4 and 7pm"], "16 17 18"),
        (["10pm-midnight", "22-24", "22.00–00.00", "22:01-00:00"], "22 23"),
        (["11am-noon", "11 to midday"], "11"),
        (["23-1", "11pm - 1am"], "0 23"),
    ],
)
def test_tariffs_and_weights_share_one_grammar_of_hours(texts, hours):
    expected = np.where(np.isin(np.arange(24), np.array(hours.split(), int)), 2.5, 1)
    for line in (f"{text}{weight}" for text in texts for weight in (": 2.5", " 2,5", " = 2.5")):
        assert parse_hour_weights(line) == expected.tolist(), line
        assert (prices(f"{line}; 1")[0, 0] == np.repeat(expected, 60)).all(), line


def test_weights_keep_their_meaning_in_old_links_and_take_parts_of_hours():
    assert parse_hour_weights("16-21:30")[20:22] == [30, 1]
    assert parse_hour_weights("16:00-21:00:1,500")[16] == 1.5
    assert parse_hour_weights("9-5: 2")[3:7] == [2, 2, 1, 1]
    assert parse_hour_weights("16:30-18: 3")[15:19] == [1, 2, 3, 1]
    with pytest.raises(sc.InputError, match="cannot be read"):
        parse_hour_weights("Sat 16-21: 3")


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("11am-2pm: free; 0.3", "11-14 0; 0.3"),
        ("09:01-17:00 0.4; 17:01-09:00 0.1", "9-17 0.4; 0.1"),
        ("7-9 à 0,20; sinon 0,3", "7-9 0.2; 0.3"),
        ("Sa,So 0.2; 0.3", "weekends 0.2; 0.3"),
        ("Mo bis Fr 0,3; Sa 0,2; So 0,1", "Mon-Fri 0.3; Sat 0.2; Sun 0.1"),
        ("Lu-Ve 0,3; Sa-Di 0,2", "weekends 0.2; 0.3"),
        ("lunes a viernes 0,3; sábados y domingos 0,2", "weekends 0.2; 0.3"),
        ("za-zo 0,2; 0,3", "weekends 0.2; 0.3"),
        ("Mar 0.2; hiver week-end 0.1; 0.3", "March 0.2; winter weekends 0.1; 0.3"),
    ],
)
def test_tariffs_in_other_words(text, same):
    assert (prices(text) == prices(same)).all()


@pytest.mark.parametrize("zone", ["UTC", "GMT", "CET", "EST", "VAT"])
def test_a_time_zone_is_never_a_currency(zone):
    with pytest.raises(sc.InputError, match=f"(?i){zone}"):
        sc.Household(1, import_price=f"00:30-07:30 {zone} 0.12; 0.3")


@pytest.mark.parametrize(
    ("bearing", "texts"),
    [
        (0, "Nord norte kuzey север 北 pohjoinen"),
        (90, "Ost este leste doğu wschód oost øst východ itä timur شرق E"),
        (135, "Südost süd-ost sureste sud-est güneydoğu ZO JV юго-восток 东南 délkelet kaakko"),
        (180, "Süd Süden sur güney zuid południe söder dél νότος kusini південь S 180º 180,0°"),
        (202.5, "SSW Südsüdwest south-southwest"),
        (225, "suroeste sud-ouest sudoeste sydväst güneybatı południowy-zachód ЮЗ lounas"),
        (200, "S20W S20,0°West Süd20West"),
    ],
)
def test_bearings_in_the_languages_of_the_months(bearing, texts):
    assert {text: parse_bearing(text) for text in texts.split()} == dict.fromkeys(
        texts.split(), bearing
    )


@pytest.mark.parametrize("text", ["north-south", "Ost-West", "up", "", "S 100 E", "sudan", "1 2"])
def test_what_is_no_bearing_is_refused(text):
    with pytest.raises(sc.InputError, match="cannot be read"):
        parse_bearing(text)


@pytest.mark.parametrize(
    ("key", "typed", "meanings"),
    [
        ("azimuth", "SO", [135, 225]),
        ("kw", "1,200", [1.2, 1200]),
        ("import_price", "7-9 1,444; 900", ["7-9 1.444; 900", "7-9 1444; 900"]),
        ("import_price", "9-5 0.3; 0.1", ["09:00-17:00 0.3; 0.1", "09:00-05:00 0.3; 0.1"]),
        ("import_price", "Sa-Di 0.1; 0.3", ["Sa-Tuesday 0.1; 0.3", "Sa-Sunday 0.1; 0.3"]),
        ("import_price", "16-22 55c; 22", ["16-22 55c; 0.22"]),
        ("faces", [["30", "O", "6x440"]], [(("30", 90, 2.64),), (("30", 270, 2.64),)]),
        ("faces", [["30", "-30", 2]], [(("30", 150, 2),), (("30", 330, 2),)]),
        ("obstacles", [[5, "10 ft", "SO", "W"]], [((5, 3.048, b, 270),) for b in (135, 225)]),
    ],
)
def test_each_answer_to_a_question_is_the_whole_setting(key, typed, meanings):
    with pytest.raises(sc.ChoiceNeeded) as asked:
        settings(**{key: typed})
    assert [settings(**{key: option})[key] for option in asked.value.options] == meanings


@pytest.mark.parametrize(
    ("given", "changes"),
    [
        ({"import_price": "34"}, {"import_price": "0.34"}),
        ({"import_price": "€34"}, {"import_price": "€0.34"}),
        ({"import_price": "340"}, {"import_price": "0.34"}),
        ({"import_price": "24.5p", "export_price": "15"}, {"export_price": "0.15"}),
        ({"import_price": "$0.30", "export_price": "2"}, {"export_price": "0.02"}),
        (
            {"import_price": "34", "export_price": "8,2"},
            {"import_price": "0.34", "export_price": "0.082"},
        ),
        (
            {"import_price": "# 22 by day\n22 from 7-22\nelse 9"},
            {"import_price": "# 22 by day\n0.22 from 7-22\nelse 0.09"},
        ),
        ({"import_price": "30 " * 24}, {"import_price": " ".join(["0.3"] * 24)}),
        ({"cost": "12.000", "kw": 8}, {"cost": 12000}),
        ({"obstacles": [[5, 9, 135, 110]]}, {"obstacles": ((5, 9, 110, 135),)}),
        ({"goal": "value", "hour_weights": "9-5: 2"}, {"hour_weights": "09:00-17:00: 2"}),
    ],
)
def test_a_likely_slip_is_kept_and_mended_in_one_step(given, changes):
    (slip,) = slips(settings(**given))
    assert slip.changes == changes
    assert slips(settings(**given).changed(slip.changes)) == []


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"import_price": "¥34", "export_price": "16"},
        {"import_price": "36 Ft", "export_price": "5"},
        {"import_price": "34c", "export_price": "0.08"},
        {"import_price": "2.5", "export_price": "0.6"},
        {"import_price": "34", "goal": "days-short", "use_kwh": 20},
        {"obstacles": [[5, 9, 340, 20], [5, 9, 0, 360], [5, 9, 90, 270]], "cost": 300, "kw": 0.8},
    ],
)
def test_what_is_plausible_is_not_asked_about(given):
    assert slips(settings(**given)) == []


def test_a_script_hears_of_the_same_slips():
    (question,) = sc.Household(4000, import_price=[30] * 24, export_price=8).questions()
    assert (question.household.import_price, question.household.export_price) == ((0.3,) * 24, 0.08)
    with pytest.warns(sc.DataWarning, match="hides 335°"):
        sc.obstacle(5, 10, 135, 110)
    assert sc.obstacle("300 cm", "3 m", "Ost", "S") == sc.obstacle(1, 1, 90, 180)


def test_lists_take_shares_and_spans():
    assert sc.Project(albedo_months="60 % " * 2 + "20,5% " * 10).albedo[1:3] == (0.6, 0.205)
    assert settings(clear_hours="9:30am-2pm")["clear_hours"] == (9.5, 14)


@pytest.mark.parametrize(
    ("table", "kw"),
    [
        ('lat,lon,kw\n41.5,29,"1,200"', 1200),
        ('lat,lon,kw\n41,29,"1,200 kW"\n41,29,2.5', 1200),
        ("lat,lon,kw\n41.5,29,1.200", 1.2),
        ("lat;lon;kw\n41,500;29;1,200", 1.2),
        ("lat;lon;kw\n41,5;29;1.200", 1200),
        ("lat;lon;kw\n41,5;29;1.200,5", 1200.5),
        ("lat;lon;kw\n41,5;29;1,200 W", 1.2),
        ("lat;lon;kw\n41,5;29;1 200", 1200),
        ("lat;lon;kw\n41,5;29;6 x 440 W", 2.64),
    ],
)
def test_a_table_of_sites_tells_its_own_decimal_mark(table, kw):
    assert next(iter(sc.read_sites(table.encode()))).project().settings["kw"] == kw


def test_a_size_that_its_table_does_not_settle_is_refused():
    with pytest.raises(sc.InputError, match="thousands or decimals"):
        next(iter(sc.read_sites(b"lat;lon;kw\n41;29;1.200"))).project()
