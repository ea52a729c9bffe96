import gzip
import math
import random
from datetime import datetime, timedelta

import pytest
import yaml

import declare
from declare.formats import limits
from tests.support import cli, faults, warned, written

KYIV = ("--latitude", "50.4", "--longitude", "30.5")
HEADER = "time_utc,wind_from_deg,wind_m_s,temperature_c,cloud_oktas,ceiling_m"
SITE = {"length": 100, "width": 100, "latitude": 50.4, "longitude": 30.5}
TANK = {
    "substances": {"ammonia": {}},
    "equipment": {
        "tank": {"type": "pressure_vessel", "substance": "ammonia", "tonnes": 1, "at": [50, 50]}
    },
    "staff": {"guard": {"at": [10, 10], "presence": 0.2}},
}


def hours(days=20, step=1):
    """Time in UTC, direction, speed, oktas and ceiling."""
    draw = random.Random(1)
    return [
        (
            datetime(2023, 6, 1, 0, 30) + timedelta(hours=hour),
            draw.choice([45, 90, 180, 270, 315]),
            draw.choice([0, 1, 2, 3, 5, 8]),
            *draw.choice([(0, 22000), (8, 600)]),
        )
        for hour in range(0, 24 * days, step)
    ]


def plain(rows):
    return "\n".join(
        [HEADER, *(f"{t:%Y-%m-%dT%H:%M}Z,{d},{u},10,{n},{h}" for t, d, u, n, h in rows)]
    )


def ukrainian(rows):
    points = {45: "ПнСх", 90: "Сх", 180: "південний", 270: "З", 315: "Вітер з північного заходу"}
    return "\r\n".join(
        [
            "Метеостанція;;",
            "Дата;Час (UTC+2);Напрям вітру;Швидкість вітру на 10 м, км/год;Пориви, м/с;"
            "Хмарність, бали;Висота хмар, м;Температура, °C",
            *(
                f"{t + timedelta(hours=2):%d.%m.%Y;%H:%M};{points[d] if u else 'штиль'};"
                + f"{u * 3.6:.1f};25;{n * 10 // 8};{h};10,0".replace(".", ",")
                for t, d, u, n, h in reversed(rows)
            ),
        ]
    ).encode("cp1251")


def american(rows):
    return "\n".join(
        [
            "Date/Time\tWindDirection\tWind speed\tCloud cover\tCeiling\tTemp",
            "UTC\tdeg\tmph\t%\tft\t°F",
            *(
                f"{t:%m/%d/%Y %I:%M %p}\t{d}\t{u / 0.44704}\t{n * 12.5}\t{h / 0.3048}\t50"
                for t, d, u, n, h in rows
            ),
        ]
    )


def knots(rows):
    return "\n".join(
        [
            "Year,Month,Day,Time (GMT),Direction,Speed (kt),Cloud (oktas),Ceiling,Temperature",
            *(f"{t:%Y,%m,%d,%H%M},{d},{u * 3600 / 1852},{n},{h},10" for t, d, u, n, h in rows),
        ]
    )


def dressed(rows):
    return "\n".join(
        [
            "Time;Direction;Wind;Cloud;Ceiling;Temperature",
            *(
                f"{t:%Y-%m-%d %H:%M} UTC;{d}°;{u * 3.6} km/h;{n}/8;{h:,};10 °C"
                for t, d, u, n, h in rows
            ),
        ]
    ).replace("8;600", "8;６００")


def synoptic(rows):
    winds = {45: "північного сходу", 90: "сходу", 180: "півдня", 270: "заходу"}
    winds[315] = "північного заходу"
    skies = {0: '"Хмар немає.";"2500 або більше, або хмар немає."', 8: '"100%.";"300-600"'}
    return "\n".join(
        [
            "# Метеостанція Київ, напрям і швидкість вітру",
            '"Час UTC";"T";"Po";"DD";"Ff";"ff10";"N";"H";"Td"',
            *(
                f'"{t:%d.%m.%Y %H:%M}";"10";"745";'
                f'"Вітер, що дме з {winds[d]}";"{u}";"";{skies[n]};"2";'
                for t, d, u, n, _ in rows
            ),
        ]
    )


def isd(rows, quality=1):
    return "\n".join(
        f"000033345099999{t:%Y%m%d%H%M}4+50400+030500FM-12+016799999V020"
        f"{d if u else 999:03}1{'N' if u else 'C'}{u * 10:04}{quality}{h:05}19N016093199"
        f"+01001-00841999999ADDGF1{n:02}991999999999999999999REMSYN GF104"
        for t, d, u, n, h in rows
    )


def isd_csv(rows):
    return "\n".join(
        [
            '"DATE","LATITUDE","LONGITUDE","REPORT_TYPE","WND","CIG","TMP","GA1"',
            *(
                f'"{t:%Y-%m-%dT%H:%M:%S}","50.4","30.5","FM-12","{d:03},1,N,{u * 10:04},1",'
                f'"{h:05},1,9,N","+0100,1","{n:02},1,+00600,1,99,9"'
                for t, d, u, n, h in rows
            ),
        ]
    )


def epw(rows, year=lambda time: time.year):
    lines = ["LOCATION,Kyiv,-,UKR,IWEC,333450,50.4,30.5,2.0,168", "DATA PERIODS,1,1,Data"]
    for time, direction, speed, oktas, ceiling in rows:
        t = time + timedelta(hours=2)
        cells = [year(t), t.month, t.day, t.hour + 1, 60, "?", 10, *[0] * 13, direction, speed]
        lines.append(",".join(map(str, [*cells, oktas * 10 // 8, 0, 20, ceiling, 9])))
    return "\n".join(lines)


def packed(rows):
    return gzip.compress(isd(rows).encode())


def run(folder, content, *options):
    return cli("weather", written(folder, content, "record.csv"), "--json", *options)


@pytest.mark.parametrize(
    "form", [ukrainian, american, knots, dressed, synoptic, isd, isd_csv, packed, epw]
)
def test_every_form_of_one_record_gives_the_same_weather(tmp_path, form):
    expected = run(tmp_path, plain(hours()), *KYIV).json
    position = () if form in (isd, isd_csv, packed, epw) else KYIV
    found = run(tmp_path, form(hours()), *position).json
    assert found["weather"]["classes"] == expected["weather"]["classes"]
    assert found["warnings"] == expected["warnings"]


def test_a_steady_overcast_westerly_is_one_class(tmp_path):
    rows = [(time, 270, 5, 8, 600) for time, *_ in hours(365, step=3)]
    found = run(tmp_path, plain(rows), *KYIV).json
    west = [0, 0, 0, 0, 0, 0, 1, 0]
    assert found["weather"]["classes"] == {
        "D5": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}
        | {"wind_from": west, "wind_from_night": west}
    }
    observed = found["weather"]["observed"]
    assert (observed["hours"], observed["step_hours"], observed["missing"]) == (2920, 3, 0)
    assert (found["weather"]["temperature_c"], found["warnings"]) == (10, [])


def test_clear_calm_nights_are_stable_however_few_of_them_were_observed(tmp_path):
    rows = [(t, 0, 0, 0, 22000) for t, *_ in hours() if 3 <= t.hour < 18 or t.day % 4 == 0]
    found = run(tmp_path, plain(rows), "--latitude", "0", "--longitude", "0").json
    stable = found["weather"]["classes"]["F1"]
    # Turner's night is 17:00 to 07:00 here: 13 of the night's 13.5 hours, and one of the day's.
    assert (stable["day"], stable["night"]) == pytest.approx((1 / 10.5, 13 / 13.5), abs=1e-4)
    assert stable["wind_from_night"] == [1 / 8] * 8
    for words in ("is short", "has gaps", "one season", "100 % of the record is calm"):
        assert warned(found, words)
    assert "temperature_c" not in found["weather"]


def test_local_times_take_the_offset(tmp_path):
    local = plain([(t + timedelta(hours=5), *rest) for t, *rest in hours()])
    local = local.replace("Z", "").replace("time_utc", "time")
    expected = run(tmp_path, plain(hours()), *KYIV).json["weather"]["classes"]
    assert run(tmp_path, local, *KYIV, "--utc-offset", "5").json["weather"]["classes"] == expected
    assert warned(run(tmp_path, local, *KYIV).json, "taken as UTC+2")


def test_a_wrong_sign_of_longitude_shows_in_the_temperature(tmp_path):
    text = HEADER + "".join(
        f"\n{t:%Y-%m-%d %H:%M},90,3,{10 + 5 * math.cos((t.hour - 21) * math.pi / 12)},0,"
        for t, *_ in hours()
    )
    for longitude, doubted in (("-105", False), ("105", True)):
        found = run(tmp_path, text, "--latitude", "40", "--longitude", longitude).json
        assert warned(found, "warmest") == doubted


def test_a_gale_all_year_is_doubted(tmp_path):
    rows = [(time, 270, 15, 8, 600) for time, *_ in hours()]
    assert warned(run(tmp_path, plain(rows), *KYIV).json, "15 m/s, which is very high")


def test_russian_points_are_not_read_as_ukrainian(tmp_path):
    points = {45: "СВ", 90: "В", 180: "Ю", 270: "З", 315: "С"}
    named = plain([(t, points[d], *rest) for t, d, *rest in hours()])
    degrees = plain(hours()).replace(",315,", ",360,")
    assert run(tmp_path, named, *KYIV).json == run(tmp_path, degrees, *KYIV).json


def test_a_typical_year_has_no_gaps_between_its_months(tmp_path):
    text = epw(hours(90), year=lambda time: 1980 + 2 * time.month)
    observed = run(tmp_path, text).json["weather"]["observed"]
    assert (observed["first"], observed["last"], observed["missing"]) == ("1992", "1996", 0)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("wind_m_s", "wind", "names no known unit"),
        ("cloud_oktas", "cloud", "a full sky is taken as 8"),
        ("cloud_oktas", "remark", "their sky is taken as clear"),
        (",90,", ",VRB,", "a wind but no direction"),
        (",8,10,", ",gale,10,", "'gale' cannot be read"),
        (",8,10,", ",999.9,10,", "has gaps"),
    ],
)
def test_what_is_guessed_or_skipped_is_told(tmp_path, old, new, words):
    assert not warned(run(tmp_path, plain(hours()), *KYIV).json, words)
    assert warned(run(tmp_path, plain(hours()).replace(old, new), *KYIV).json, words)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("a,b\n1,2\n", "Time, Wind speed, Wind direction"),
        (HEADER, "too few hours"),
        (isd(hours(), quality=3), "too few hours"),
        (plain(hours()).replace(",3,10,", ",3,5,10,"), "more cells than the header"),
        (plain([row for row in hours() if 6 < row[0].hour < 18]), "round the clock"),
        (plain(hours(step=24)), "round the clock"),
        (plain([(t, t.hour, *rest) for t, _, *rest in hours()]), "tens of degrees"),
        (plain(hours()).replace(",8,600", ",80,600"), "more than a full sky"),
        (american(hours(5)), "day or the month"),
        (packed(hours())[:-30], "damaged"),
        (epw(hours()).replace("50.4", "north"), "latitude, longitude"),
        (isd(hours()).replace("+50400", "+46400", 5), "several stations"),
        (b"PK\x03\x04 and so on", "save the record in it as CSV"),
    ],
    ids=range(13),
)
def test_a_record_that_cannot_serve_is_refused(tmp_path, content, words):
    ran = run(tmp_path, content, *KYIV)
    assert (ran.code, ran.out) == (2, "")
    assert words in ran.err


@pytest.mark.parametrize("form", [plain, american, isd, isd_csv, epw])
def test_a_damaged_record_never_crashes(tmp_path, form):
    draw, sound = random.Random(2), form(hours(14, step=3))
    for _ in range(25):
        text = list(sound)
        for _ in range(8):
            place = draw.randrange(draw.choice([200, len(text)]))
            text[place] = draw.choice(["", *'"9-,;e\n²', "1e999", "nan"])
        assert run(tmp_path, "".join(text), *KYIV).code in (0, 2)


def test_the_options_are_checked_and_no_dossier_is_overwritten(tmp_path):
    text, plant = plain(hours()), written(tmp_path, {})
    assert "--latitude and --longitude" in run(tmp_path, text).err
    assert "--utc-offset: 40 is too large" in run(tmp_path, text, *KYIV, "--utc-offset", "40").err
    assert "would be overwritten" in run(tmp_path, text, *KYIV, "-o", plant).err


def test_the_pasted_block_the_key_and_each_conversion_agree(tmp_path):
    record = written(tmp_path, plain(hours()), "met/kyiv.csv")
    printed = cli("weather", record, *KYIV, "-o", tmp_path / "block.yaml").out
    assert printed == (tmp_path / "block.yaml").read_text(encoding="utf-8")
    pasted = yaml.safe_load(printed)["weather"]
    pasted["observed"]["file"] = "met/kyiv.csv"
    plant = written(tmp_path, {"site": SITE, "weather": {"record": "met/kyiv.csv"}})
    assert declare.load(plant).plain()["weather"] == pasted
    for name in ("far/plant.xlsx", "far/plant.yaml"):
        assert cli("convert", plant, tmp_path / name).code == 0
        assert declare.load(tmp_path / name).plain()["weather"] == pasted


def test_the_dossiers_own_figures_come_first(tmp_path):
    written(tmp_path, plain([(t, 270, 3.5, 0, 22000) for t, *_ in hours(365, 6)]), "r.csv")
    record = {"file": "r.csv", "latitude": 50, "longitude": 30}
    for height, night in ((10, "E3.5"), (50, "F3.5")):
        keys = {"record": record, "temperature_c": 0, "wind_height": height}
        weather = declare.load(written(tmp_path, {"weather": keys})).weather
        assert weather.temperature_c == 0
        assert weather.classes[night].night > 0.5


def test_a_dossiers_record_is_held_to_its_folder_and_limits(tmp_path, monkeypatch):
    def refused(weather, **more):
        return faults(written(tmp_path, {"weather": weather, **more}, "in/plant.yaml"))

    written(tmp_path, packed(hours()), "in/r.gz")
    assert "outside the dossier's folder" in refused({"record": "../r.gz"})
    assert "exclude each other" in refused({"record": "r.gz", "wind_from": [0.25] * 4})
    assert "weather.record.file" in refused({"record": {"utc_offset": 2}})
    assert "only with the dossier's file" in refused(
        {}, measures={"move": {"set": {"weather.record": "r.gz"}}}
    )
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    assert "unpacked, the record is over" in refused({"record": "r.gz"})


def test_the_declaration_names_the_record_and_verifies_without_it(tmp_path):
    record = written(tmp_path, packed(hours()), "kyiv.gz")
    plant = written(tmp_path, TANK | {"site": SITE, "weather": {"record": "kyiv.gz"}})
    ran = cli("report", plant, "-o", tmp_path / "d.pdf", "-o", tmp_path / "d.html")
    assert ran.code == 0, ran.err
    assert "the record is short" in ran.err
    page = (tmp_path / "d.html").read_text(encoding="utf-8")
    assert "from 2023-06-01 to 2023-06-20. Hours used: 480" in page
    record.unlink()
    assert cli("verify", tmp_path / "d.pdf").code == 0
