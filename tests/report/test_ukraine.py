"""The documents of orders 114 and 115. The items are listed here as the orders have them."""

import html
import re

import docx
import pytest
import yaml

import declare
from declare.assessment import run_stages
from declare.dossier.narrative import Narrative
from declare.report.content.setting import climate_of, neighbours_of
from declare.report.content.substance_cards import substance_cards
from tests.support import assessed, cli, close, dossier, warned, written

PLANT = {
    "site": {"length": 100, "width": 100},
    "equipment": {
        "vessel": {"at": [50, 50], "type": "cylinder", "substance": "chlorine", "tonnes": 0.05}
    },
    "staff": {"w": {"at": [60, 50], "presence": 0.2}},
    "population": {"village": {"at": [50, -250], "count": 40}},
    "neighbouring_sites": {"depot": {"name": "Depot", "at": [350, 450], "hazard": "Fire <b>"}},
    "weather": {
        "wind_from": [0.4, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0],
        "classes": {"D": {"stability": "D", "speed_m_s": 5, "day": 1, "night": 1}},
    },
}
ORDER_114 = [
    ("4", ["Cover letter", "Under article 10", "Enclosed", "APPROVED"]),
    ("1, 5", ["classes 1 and 2", "every five years"]),
    ("6(1)", ["@civil_protection", "@fire_safety", "@technogenic_safety", "@labour_protection"]),
    ("6(1)", ["@environmental_protection", "@sanitary_safety", "@town_planning"]),
    ("6(2)", ["@management"]),
    ("2", ["@surroundings", "Wind rose", "@geology", "@hydrography", "@history"]),
    ("3", ["@hazard_sources", "Site plan"]),
    ("4", ["@neighbours", "Depot", "Fire <b>"]),
    ("5", ["@process"]),
    ("6", ["Largest quantity", "Boiling point", "AEGL-3", "threats to health"]),
    ("6", ["threats to infrastructure", "to the environment", "@substance_threats"]),
    ("7-11", ["@causes_operation", "@causes_outside", "@causes_natural", "@causes_armed"]),
    ("12", ["harmed. Cause: operation", "Loss of the largest unit", "Loss of all units"]),
    ("12", ["harmed. Cause: outside", "; natural", "; armed"]),
    ("12", ["of a natural disaster", "shows the land", "of armed aggression", "shows the land"]),
    ("13-15", ["@past_accidents", "@safety_equipment", "@limiting_equipment"]),
    ("16-17", ["@alert", "@emergency_plans", "@mitigation", "Calculation part"]),
]
ORDER_115 = [
    ("I.3", ["Cover letter", "Under article 9-1"]),
    ("II.2", ["Introductory part", "@activity_kind", "@structure", "@policy_approval"]),
    ("II.2", ["@policy_aim", "@policy_publication", "Main part"]),
    ("II.3(1)", ["assess the threat", "every measure", "across a border", "properly carried"]),
    ("II.3(2)", ["@organisation", "@hazard_identification", "@operational_control"]),
    ("II.3(2)", ["@change_management", "@emergency_planning", "@monitoring", "@audit"]),
    ("II.4", ["@planned_detection", "@planned_dispatch", "@planned_formations", "@planned_plans"]),
    ("II.4", ["@planned_drills", "@planned_protection", "@planned_reserves"]),
    ("II.4", ["@planned_evacuation", "@planned_rescue", "@planned_insurance"]),
    ("II.4(11), III", ["@planned_engineering", "every five years", "20 working days"]),
]


def text_of(tmp_path, outline=None, /, **sections):
    path = tmp_path / "out.html"
    declare.write_report(declare.assess(dossier(**sections)), path, outline=outline)
    page = path.read_text("utf-8").partition("<body")[2]
    page = re.sub("<nav.*?</nav>", "", page, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())


def checked(tmp_path, *flags, **sections):
    content = yaml.safe_dump({"format": 1, "facility": {"name": "Plant"}} | sections)
    return cli("check", written(tmp_path, content), *flags)


@pytest.mark.parametrize(
    ("outline", "items"), [("ukraine-report", ORDER_114), ("ukraine-policy", ORDER_115)]
)
def test_every_item_of_the_order_stands_in_its_place(tmp_path, outline, items):
    narrative = {key: f"@{key} end" for key in Narrative.model_fields}
    text = text_of(tmp_path, outline, narrative=narrative, **PLANT)
    assert "This part is missing" not in text
    for item, marks in items:
        for mark in marks:
            _, found, text = text.partition(mark)
            assert found, (item, mark)


def test_a_cause_with_an_accident_keeps_its_own_map(tmp_path):
    strike = {"equipment": "vessel", "cause": "armed", "release": {"instant": True}}
    plant = PLANT | {"neighbouring_sites": {"depot": {"name": "Depot", "at": [104, 50]}}}
    text = text_of(tmp_path, "ukraine-report", accidents={"strike": strike}, **plant)
    assert re.findall(r"harmed\. Cause: (\w+)", text) == ["operation", "outside", "armed"]
    assert text.count("If all units are lost at once") == 2  # the summary and the conclusions
    assert "Depot" in text.partition("shows the units")[2].partition("Site plan")[0]
    assert "ukraine-report" not in text


def test_the_letter_is_a_section_of_its_own_in_word(tmp_path):
    path = tmp_path / "out.docx"
    declare.write_report(declare.assess(dossier()), path, outline="ukraine-policy")
    document = docx.Document(path)
    assert document.paragraphs[0].text == "Cover letter"
    assert [own.different_first_page_header_footer for own in document.sections] == [True, True]


def test_the_equipment_is_given_with_its_number_hours_and_mass(tmp_path):
    unit = {"at": [5, 5], "type": "tank", "substance": "methanol", "volume_m3": 10, "fill": 0.5}
    text = text_of(tmp_path, equipment={"t": unit | {"count": 3, "hours_per_year": 60}})
    assert "5 5 tank 3 60" in text
    assert re.search(r"liquid (3\.9\d|4(\.0\d)?) ", text)  # 5 m³ at about 795 kg/m³


def test_check_says_which_item_asks_for_a_part(tmp_path):
    said = checked(tmp_path, outline="ukraine-report").out
    assert re.search(r"narrative\.causes_armed.*order 114, item 6\(2\), paragraph 11", said)
    assert "narrative.history" not in said
    said = checked(tmp_path, "--outline", "ukraine-policy", outline="ukraine-report").out
    assert "order 115" in said
    assert "order 114" not in said


def test_the_dossier_names_its_outline_and_the_caller_wins(tmp_path):
    assert "Planned measures" in text_of(tmp_path, outline="ukraine-policy")
    assert "Planned measures" not in text_of(tmp_path, "declaration", outline="ukraine-policy")
    run = checked(tmp_path, outline="ukraine-reprot")
    assert run.code == 2
    assert re.search("plant.yaml.*outline.*ukraine-report", run.err)


def test_a_ukrainian_author_is_told_that_the_declaration_is_repealed(tmp_path):
    assert "repealed" in checked(tmp_path, criteria="ukraine").err
    assert "repealed" not in checked(tmp_path, criteria="uk").err
    assert "repealed" not in checked(tmp_path, criteria="ukraine", outline="ukraine-policy").err


@pytest.mark.parametrize(
    ("tonnes", "told"), [(1, "reaches no class"), (20, "class 3 files neither"), (60, None)]
)
def test_a_lower_class_is_told_what_it_owes(tmp_path, tonnes, told):
    sections = {"substances": {"ammonia": {"tonnes": tonnes}}, "outline": "ukraine-policy"}
    said = checked(tmp_path, **sections).err
    assert told in said if told else "2245" not in said
    assert ("a safety report, within 80" in text_of(tmp_path, **sections)) == (told is None)


@pytest.mark.parametrize(("assigned", "told"), [(1, "fall short"), (2, None), (3, "owes more")])
def test_the_assigned_class_is_checked(assigned, told):
    result = assessed(
        facility={"name": "P", "assigned_class": assigned}, substances={"ammonia": {"tonnes": 60}}
    )
    assert result["identification"]["ukraine"]["assigned"] == assigned
    assert warned(result, "assigned_class", told or "") == bool(told)


@pytest.mark.parametrize(
    ("stocks", "settled"),
    [
        ({"O1": 6, "O2": 6}, False),  # the fourth sum
        ({"H1": 9.9, "H2": 0.2}, True),  # 2 % of the smallest threshold is left out
        ({"H1": 9.9, "H2": 0.21}, False),
    ],
)
def test_what_is_known_of_the_ukrainian_sums(stocks, settled):
    substances = {
        f"s{code}": {"tonnes": tonnes, "categories": [code], "class_tonnes": [500, 100, 10]}
        for code, tonnes in stocks.items()
    }
    assert assessed(substances=substances)["identification"]["ukraine"]["settled"] is settled


def test_distances_bearings_and_the_rose():
    plant = dossier(**PLANT)
    village, depot = neighbours_of(plant, "en")
    assert (village.from_fence, village.from_unit, village.bearing) == (250, 300, 180)
    assert (depot.from_unit, depot.bearing, depot.direction.text()) == (500, 37, "NE")
    for rose in climate_of(plant).by_compass:
        assert rose == pytest.approx(PLANT["weather"]["wind_from"], abs=1e-9)


def test_a_solid_has_a_card_with_nothing_invented():
    stock = {"nitrate": {"cas": "6484-52-2", "entry": 2, "tonnes": 100}}
    [card] = substance_cards(run_stages(dossier(substances=stock)))
    assert (card.is_solid, card.tonnes, card.levels, card.probit) == (True, close(100), (), None)
    assert [own.text() for own in card.to_structures] == ["Can detonate"]
    assert "Boiling point, °C" not in [title.text() for title, _ in card.figures]


def test_the_public_summary_gives_no_stock_and_no_position(tmp_path):
    strike = {"equipment": "vessel", "cause": "armed", "release": {"instant": True}}
    text = text_of(tmp_path, "summary", accidents={"strike": strike}, **PLANT)
    assert not re.search(r"vessel|strike|Depot|0\.05\b|Figure", text)
