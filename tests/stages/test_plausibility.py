import pytest

from tests.support import assessed, events, warned

SOUND = {
    "facility": {"name": "Plant", "code": "32855961"},
    "site": {"length": 100, "width": 50},
    "equipment": {"u": {"at": [1, 1]}},
    "staff": {"w": {"at": [5, 5], "presence": 0.2}},
    "events": {"e": {"failure_rate": 1e-6}},
    "accidents": {"a": {"equipment": "u", "tree": "e", "scenarios": {"s": {"zone": {"decay": 1}}}}},
}


def test_a_sound_dossier_gets_no_warning():
    assert assessed(**SOUND)["warnings"] == []


@pytest.mark.parametrize(
    ("change", "path", "words"),
    [
        ({"facility": {"name": "P", "code": "32855968"}}, "facility.code", "check digit"),
        ({"facility": {"name": "P", "code": "123456"}}, "facility.code", "leading zeros"),
        ({"staff": {"w": {"at": [5, 60], "presence": 0.2}}}, "staff.w.at", "off the site"),
        ({"staff": {"w": {"at": [5, 5]}}}, "staff.w.presence", "full-time"),
        ({"events": {"e": {"failure_rate": 0.02}}}, "events.e.failure_rate", "yearly"),
        ({"events": SOUND["events"] | events(spare=0.1)}, "events.spare", "no accident's tree"),
        ({"accidents": SOUND["accidents"] | {"b": {"frequency": 1}}}, "accidents.b", "no conseq"),
    ],
)
def test_what_is_probably_wrong(change, path, words):
    assert warned(assessed(**SOUND | change), path, words)
