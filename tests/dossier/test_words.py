import pytest

from declare.dossier.choices import chosen
from declare.formats.tables.layout import LANGUAGES, sheets
from declare.report.words import CRITERIA, WORDS
from tests.support import assessed, close, dossier, refusal, warned

EIGHT = [0.115, 0.095, 0.095, 0.115, 0.115, 0.115, 0.215, 0.135]  # each with 12 % / 8
PER_CENT = [10, 8, 8, 10, 10, 10, 20, 12, 12]
CLASS = {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}


def test_every_printed_word_is_read_as_its_choice():
    columns = [own for sheet in sheets().values() for own in sheet.columns if own.choices]
    assert len(columns) > 15
    for column in columns:
        printed = CRITERIA if column.path == ("criteria", "set") else WORDS
        for choice in set(column.choices) & set(printed):
            words = [printed[choice].text(language) for language in LANGUAGES]
            assert chosen([*words, *map(str.upper, words)], column.choices) == [choice] * 4


def test_words_in_a_dossier():
    read = dossier(
        criteria="Нідерланди",
        equipment={
            "u": {"type": "Посудина під тиском", "substance": "propane", "tonnes": 1}
            | {"at": [0, 0], "phase": "рідина", "sensitive_to": ["вигорання", "work regime"]}
        },
        events={"e": {"parts": {"Засувка": 2}}},
        weather={"classes": {"c": CLASS | {"stability": "Е"}}},
    )
    unit = read.equipment["u"]
    assert (unit.type, unit.phase) == ("pressure_vessel", "liquid")
    assert unit.sensitive_to == ("burnout", "work_regime")
    assert (read.criteria.set, read.weather.classes["c"].stability) == ("netherlands", "E")
    assert read.events["e"].parts == {"gate_valve": 2}


def test_a_like_word_is_no_choice():
    assert "'посудина' is not a choice" in refusal(equipment={"u": {"type": "посудина"}})


def rose(value):
    return list(dossier(weather={"wind_from": value}).weather.wind_from)


@pytest.mark.parametrize(
    "names",
    [
        "N,NE,E,SE,S,SW,W,NW,calm",
        "north,North-East,east,south east,south,southwest,west,north_west,Calms",
        "Пн,ПнСх,Сх,ПдСх,Пд,ПдЗх,Зх,ПнЗх,штиль",
        "Пн.,Пн-Сх,С,Пд.-Сх.,Пд,ПдЗ,З,Пн Зх,Штиль",
        "північ,північний схід,схід,південний схід,південь,південно-західний,захід,"
        "Північно-західний,штиль",
    ],
)
def test_a_rose_by_compass_points(names):
    pairs = list(zip(names.split(","), PER_CENT, strict=True))[::-1]
    for value in (
        dict(pairs),
        {name: share / 100 for name, share in pairs},
        {name: f"{share} %" for name, share in pairs},
        "; ".join(f"{name} = {share}" for name, share in pairs),
        ", ".join(f"{name} – {share}%" for name, share in pairs),
        [f"{name}: {share},0" for name, share in pairs],
    ):
        assert rose(value) == close(EIGHT)


def test_calms_that_are_counted_apart():
    table = {"N": 40, "E": 30, "S": 30, "W": "—", "calm": 20}
    assert rose(table) == close([0.8 * share + 0.05 for share in (0.4, 0.3, 0.3, 0)])


def test_sixteen_points_in_every_rose():
    names = "Пн ПнПнСх ПнСх СхПнСх Сх СхПдСх ПдСх ПдПдСх Пд ПдПдЗх ПдЗх ЗхПдЗх Зх ЗхПнЗх ПнЗх NNW"
    shares = [place / 136 for place in range(1, 17)]
    table = dict(sorted(zip(names.split(), shares, strict=True)))
    roses = {"wind_from": table, "wind_from_night": table}
    weather = dossier(weather=roses | {"classes": {"c": CLASS | roses}}).weather
    for holder in (weather, weather.classes["c"]):
        assert holder.wind_from == holder.wind_from_night == close(shares)


def test_bare_percentages():
    assert rose(["40 30 29,5 0,5"]) == close([0.4, 0.3, 0.295, 0.005])
    assert rose([40, 30, 29.5, 0.5]) == close([0.4, 0.3, 0.295, 0.005])


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ({"N": 50, "S": 50}, "lacks E, W"),
        ({"Пн": 25, "ПнСх": 25, "Пд": 25, "Зх": 25}, "lacks Сх, ПдСх"),
        ({"N": 25, "E": 25, "S": 25, "up": 25}, "'up' is no compass point"),
        ({"N": 25, "north": 25, "S": 25, "W": 25}, "twice"),
        ({"N": 20, "E": 20, "S": 20, "W": 20, "calm": 5}, "sums to 85 %"),
        ({"N": -20, "E": 40, "S": 40, "W": 40}, "outside 0 to 1"),
        ([20, 20, 20, 20], "sum to 0.8"),
    ],
)
def test_a_faulty_rose(value, words):
    assert words in refusal(weather={"wind_from": value})


def test_a_ninth_value_may_be_the_calms():
    result = assessed(weather={"classes": {"c": CLASS | {"wind_from_night": PER_CENT}}})
    assert warned(result, "weather.classes.c.wind_from_night", "calms")
    assert not warned(assessed(weather={"wind_from": EIGHT}), "calms")
