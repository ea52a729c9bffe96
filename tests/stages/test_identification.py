"""Thresholds are those of Annex I to Directive 2012/18/EU."""

import pytest

from tests.support import assessed, close, refusal, warned

AMMONIA, CHLORINE = {"cas": "7664-41-7"}, {"cas": "7782-50-5"}


def identified(*stocks):
    substances = {f"s{n}": own | {"tonnes": tonnes} for n, (own, tonnes) in enumerate(stocks)}
    return assessed(substances=substances)["identification"]


@pytest.mark.parametrize(
    ("tonnes", "tier", "number"),
    [(12, "none", None), (49.9, "none", 3), (50, "lower", 2), (200, "upper", 1)],
)
def test_ammonia(tonnes, tier, number):
    found = identified((AMMONIA, tonnes))
    assert found["seveso"]["tier"] == tier
    assert found["ukraine"] == {"settled": True, "class": number, "at_least": number}


def test_two_poisons_add_up():
    found = identified((AMMONIA, 30), (CHLORINE, 5))["seveso"]
    assert found["tier"] == "lower"
    assert found["sums"]["health"] == close({"lower": 30 / 50 + 5 / 10, "upper": 30 / 200 + 5 / 25})


def test_a_sum_that_is_one_on_paper_counts():
    toxic = {"categories": ["H2"]}
    assert 35 / 50 + 10 / 50 + 5 / 50 < 1
    assert identified((toxic, 35), (toxic, 10), (toxic, 5))["seveso"]["tier"] == "lower"


def test_groups_do_not_add():
    found = identified(({"categories": ["H2"]}, 40), ({"categories": ["P2"]}, 8))
    assert found["seveso"]["tier"] == "none"


def test_the_lowest_threshold_of_a_group_is_taken():
    found = identified(({"categories": ["H1", "H2"]}, 4))
    assert found["seveso"]["sums"]["health"]["lower"] == close(4 / 5)


def test_two_per_cent_is_ignored_only_if_isolated():
    def health(isolated):
        return identified((AMMONIA | {"isolated": isolated}, 1))["seveso"]["sums"]["health"][
            "lower"
        ]

    assert (health("no"), health("yes")) == (0.02, 0)


def test_an_unknown_ukrainian_threshold_is_not_guessed():
    toxic = {"categories": ["H2"]}
    assert identified((toxic, 60))["ukraine"]["settled"] is False
    assert identified((toxic | {"class_tonnes": [200, 50, 10]}, 60))["ukraine"]["class"] == 2


def test_what_cannot_be_placed_is_refused():
    assert "'entry'" in refusal(substances={"n": {"cas": "6484-52-2", "tonnes": 100}})
    assert "'categories'" in refusal(substances={"mystery": {"tonnes": 100}})


def test_equipment_that_holds_more_than_is_declared():
    result = assessed(
        substances={"ammonia": {"tonnes": 10}},
        equipment={"u": {"substance": "ammonia", "tonnes": 60}},
    )
    assert result["identification"]["seveso"]["tier"] == "lower"
    assert warned(result, "60 t", "10 t")


def vessel(substance, tonnes, **more):
    return {"at": [0, 0], "substance": substance, "tonnes": tonnes} | more


def stock_of(**equipment):
    return assessed(equipment=equipment)["identification"]["substances"]["ammonia"]["tonnes"]


def test_a_vessel_that_another_feeds_adds_its_own_contents():
    day = {"at": [9, 0], "fed_from": "store", "tonnes": 25}
    assert stock_of(store=vessel("ammonia", 30), day=day) == 55
    del day["tonnes"]
    units = {"store": vessel("ammonia", 30), "day": day | {"type": "pressure_vessel"}}
    assert warned(assessed(equipment=units), "equipment.day", "nothing to the stock")


@pytest.mark.parametrize(("through", "stock"), [(30, 30), (42, 42)])
def test_a_line_adds_only_what_its_feeder_cannot_give(through, stock):
    pump = {"at": [9, 0], "type": "pump", "diameter_mm": 20, "fed_from": "store"}
    assert stock_of(store=vessel("ammonia", 30), pump=pump | {"tonnes": through}) == stock


def test_a_fed_vessel_has_its_own_head_and_a_line_the_feeders():
    def rate(**unit):
        found = assessed(
            equipment={
                "store": vessel("benzene", 5000),
                "u": {"at": [9, 0], "fed_from": "store", "tonnes": 500} | unit,
            },
            accidents={
                "a": {"equipment": "u", "frequency": 1e-5, "release": {"hole_mm": 5, "minutes": 1}}
            },
        )
        return found["accidents"]["a"]["release"]["mass_kg"]

    # The flow goes as the root of the head, and the head as the cube root of the contents.
    assert rate(type="pump", diameter_mm=50) / rate() == close(10 ** (1 / 6), 1e-3)


def test_only_what_is_above_its_boiling_point_is_p5a():
    units = {"hot": vessel("benzene", 8, temperature_c=81), "cold": vessel("benzene", 1500)}
    result = assessed(equipment=units)
    found = result["identification"]
    assert found["seveso"]["sums"]["physical"] == close(
        {"lower": 8 / 10 + 1500 / 5000, "upper": 8 / 50 + 1500 / 50_000}
    )
    assert found["substances"]["benzene"]["categories"] == ["P5a", "P5c"]
    assert warned(result, "equipment.hot", "P5a")


def test_a_named_liquid_keeps_its_thresholds_when_hot():
    found = assessed(equipment={"u": vessel("methanol", 100, temperature_c=120)})
    assert found["identification"]["seveso"]["sums"]["physical"]["lower"] == close(100 / 500)


def test_note_21_lowers_the_thresholds_of_a_hot_named_liquid():
    amine = {"cas": "107-10-8", "categories": ["P5c"], "properties": {"boiling_c": 48}}
    found = assessed(substances={"a": amine}, equipment={"u": vessel("a", 50, temperature_c=60)})
    assert found["identification"]["seveso"]["tier"] == "upper"
    assert found["identification"]["ukraine"]["settled"] is False


def test_conditions_that_may_change_a_liquids_category_are_asked_about():
    def found(**state):
        own = {"thinner": {"categories": ["P5c"]}}
        return assessed(substances=own, equipment={"u": vessel("thinner", 60, **state)})

    assert warned(found(temperature_c=120), "'boiling_c'")
    assert warned(found(pressure_barg=20), "P5b")
    assert not warned(found(temperature_c=20), "P5")


def test_a_liquid_that_boils_below_the_airs_temperature_is_p5a():
    own = {"ether": {"categories": ["P5c"], "properties": {"boiling_c": 10}}}
    result = assessed(substances=own, equipment={"u": vessel("ether", 60)})
    assert result["identification"]["seveso"]["tier"] == "upper"
    assert warned(result, "substances.ether.categories", "35 °C")


@pytest.mark.parametrize(
    ("name", "cas", "entry", "categories", "words"),
    [
        ("Hydrochloric acid 35 %", "7647-01-0", None, [], "not classed as the gas"),
        ("Кислота соляна", "7647-01-0", None, [], "not classed as the gas"),
        ("HCl", "7647-01-0", 16, ["H2"], "hydrochloric acid has the same"),
        ("Аміачна вода", "7664-41-7", None, ["E1"], "not classed as the gas"),
        ("Аміак 25%", "7664-41-7", None, ["E1"], "not classed as the gas"),
        ("Methanol solution", "67-56-1", 22, ["H2", "H3", "P5c"], "as the pure substance"),
        ("Аміак безводний", "7664-41-7", 35, ["H2", "P2", "E1"], None),
        ("Ammonia for water treatment", "7664-41-7", 35, ["H2", "P2", "E1"], None),
        ("Аміак (вміст води 0,2 %)", "7664-41-7", 35, ["H2", "P2", "E1"], None),
        ("Аміак рідкий, заповнення 85 %", "7664-41-7", 35, ["H2", "P2", "E1"], None),
        ("Хлороводень для виробництва соляної кислоти", "7647-01-0", 16, ["H2"], "has the same"),
        ("Ammonia 99,9 %", "7664-41-7", 35, ["H2", "P2", "E1"], None),
        ("Petrol, 5 % ethanol", "86290-81-5", 34, ["P5c", "E2"], None),
    ],
)
def test_a_solution_is_not_its_gas(name, cas, entry, categories, words):
    result = assessed(substances={"s": {"name": name, "cas": cas, "tonnes": 46}})
    found = result["identification"]["substances"]["s"]
    assert (found["entry"], found["categories"]) == (entry, categories)
    assert warned(result, "substances.s", words) if words else not result["warnings"]


@pytest.mark.parametrize(("key", "name"), [("ammonia", "Ammonia"), ("r717", "Аміак")])
def test_another_name_of_a_declared_substance_keeps_its_figures(key, name):
    def risk(spelling):
        return assessed(
            substances={key: {"probit": {"a": -9.82, "b": 0.71, "n": 2, "unit": "ppm"}}},
            equipment={"t": vessel(spelling, 30, type="pressure_vessel")},
            population={"v": {"count": 100, "at": [300, 0]}},
        )["collective_risk"]

    assert risk(name) == risk(key) > 0


def test_a_name_that_fits_two_entries_is_warned_of():
    own = {"a": AMMONIA | {"tonnes": 1}, "b": AMMONIA | {"tonnes": 1}}
    assert warned(assessed(substances=own, equipment={"u": vessel("NH3", 1)}), "fits a, b")


@pytest.mark.parametrize("name", ["chlorite", "metanol", "propine", "butene", "solvent_b"])
def test_no_other_chemical_is_ever_offered(name):
    own = {"solvent_a": {"categories": [], "tonnes": 1}}
    said = refusal(substances=own, equipment={"u": vessel(name, 1)})
    assert name in said
    assert not any(word in said for word in ("did you mean", "chlorine", "methanol", "solvent_a"))


def test_nor_is_one_offered_in_a_measure():
    measure = {"set": {"substances.chlorite.tonnes": 1}}
    said = refusal(substances={"chlorine": {"tonnes": 5}}, measures={"m": measure})
    assert "no 'chlorite'" in said
    assert "chlorine" not in said
