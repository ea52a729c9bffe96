"""From an empty folder to a PDF, in real Chromium."""

import io
import json
import math
import re

import openpyxl
import pytest
import yaml
from PIL import Image
from playwright.sync_api import expect

import declare
from declare.report.language import Voice
from tests.support import cli, close, program, written
from tests.web.serving import centre, chromium, drag, enter, field, mark, served, settled, window

# One accident whose lethality is exp(-0.05 r), so the risk at r metres has a closed form.
DEPOT = """\
# Kept by the chief engineer.
format: 1
facility: {name: Depot}
site: {length: 100, width: 60}
equipment:
  tank: {name: Tank, at: [20, 30]}  # by the gate
staff:
  guard: {name: Guard, at: [60, 30]}
events:
  seal: {name: Seal, probability: 0.003}
  weld: {name: Weld, probability: 0.001}
gates:
  leak: {or: [seal, weld]}
accidents:
  burst:
    equipment: tank
    frequency: 1e-4
    scenarios:
      cloud: {share: 1, zone: {decay: 0.05}}
  drip: {name: Drip, tree: leak}
measures:
  wall: {name: Wall, cost: 1000, set: {accidents.burst.scenarios.cloud.zone.decay: 0.1}}
  valve: {name: Valve, cost: 3000, set: {accidents.burst.frequency: 1e-6}}
"""
HOSTILE = '<img src=x onerror="window.run=1"> `${window.run=1}` {{ 7*7 }} </script>'


def risk(metres, frequency=1e-4, decay=0.05):
    return Voice("en").plain(frequency * math.exp(-decay * metres))


@pytest.fixture(scope="module")
def browser():
    with chromium(program("chromium")) as own:
        yield own


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    with served(folder) as own:
        own.folder = folder
        yield own


@pytest.fixture
def context(browser):
    with window(browser) as own:
        yield own
        assert own.faults == []
        assert [url for url in own.asked if not re.match(r"http://127\.0\.0\.1:|data:", url)] == []


def opened(context, server, name, screen="plan"):
    page = context.new_page()
    page.goto(f"{server.address}&file={name}&lang=en&screen={screen}")
    settled(page)
    return page


@pytest.fixture
def depot(context, server, request):
    path = written(server.folder, DEPOT, f"{request.node.name[5:40]}.yaml")
    page = opened(context, server, path.name)
    page.path = path
    return page


def collective(page):
    return page.locator(".tiles[aria-busy=false] .tile-collective .value")


def saved(page):
    expect(page.locator(".file")).to_contain_text("not saved")
    page.keyboard.press("Control+s")
    expect(page.locator(".file")).to_contain_text(re.compile("^saved"))
    return yaml.safe_load(page.path.read_text(encoding="utf-8"))


def sheet(page, title):
    page.get_by_role("tab", name="Data").click()
    page.get_by_role("navigation").get_by_role("button", name=re.compile(title)).click()


def test_from_an_empty_folder_to_a_pdf_in_ukrainian(context, server):
    assert list(server.folder.iterdir()) == []
    page = context.new_page()
    page.goto(f"{server.address}&lang=uk")
    page.get_by_role("button", name="Порожнє досьє").click()
    page.get_by_label("Назва файлу").fill("склад")
    page.keyboard.press("Enter")
    page.locator(".ruler").wait_for()
    page.get_by_role("button", name="Обладнання").click()
    page.locator(".hint").wait_for()
    page.mouse.click(400, 400)
    unit = ("equipment", "equipment_1")
    enter(page, "Ємність", *unit, "name")
    field(page, *unit, "type").select_option(label="посудина під тиском")
    enter(page, "пропан", *unit, "substance")
    enter(page, "1500 кг", *unit, "tonnes")
    page.get_by_role("button", name="Робоче місце").click()
    page.locator(".hint").wait_for()
    page.mouse.click(480, 400)
    expect(collective(page)).to_contain_text("·10")
    page.get_by_role("tab", name="Документ").click()
    page.get_by_label("Вид документа").click()
    page.get_by_role("option", name="Стислі відомості").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="PDF").click()
        expect(page.get_by_role("progressbar", name="Запис")).to_be_visible()
    assert download.value.suggested_filename == "склад-summary.pdf"
    assert download.value.path().read_bytes().startswith(b"%PDF")
    result = cli("assess", server.folder / "склад.yaml", "--json").json
    assert result["accidents"]["equipment_1_instant"]["release"]["mass_kg"] == close(1500)
    expect(collective(page)).to_have_text(Voice("uk").plain(result["collective_risk"]))


def test_dragging_a_tank_changes_the_risk_and_undo_brings_it_back(depot):
    expect(collective(depot)).to_have_text(risk(40))
    contour = depot.locator("path.area").nth(3)
    before = contour.get_attribute("d")
    per_metre = (centre(mark(depot, "Guard"))[0] - centre(mark(depot, "Tank"))[0]) / 40
    drag(depot, mark(depot, "Tank"), 20 * per_metre, 0)
    x, y = saved(depot)["equipment"]["tank"]["at"]
    assert (x, y) == (pytest.approx(40, abs=0.3), 30)
    expect(collective(depot)).to_have_text(risk(60 - x))
    expect(contour).not_to_have_attribute("d", before)
    assert depot.path.read_text() == DEPOT.replace("[20, 30]", f"[{x}, 30]")
    depot.keyboard.press("Control+z")
    expect(collective(depot)).to_have_text(risk(40))


def test_a_click_says_what_makes_the_risk(depot):
    x, y = centre(mark(depot, "Tank"))
    depot.mouse.click(x + 60, y - 80)
    text = depot.get_by_text("At x =").inner_text()
    at = [float(own) for own in re.findall(r"= ([\d.]+) m", text)]
    expect(depot.get_by_role("heading", name="Location risk")).to_contain_text(
        risk(math.dist(at, (20, 30)))
    )
    expect(depot.locator(".side").get_by_role("row").nth(1)).to_contain_text("burst")


def test_the_keyboard_alone_moves_a_tank_and_draws_a_building(depot):
    def tab_to(locator, key="Tab"):
        for _ in range(40):
            depot.keyboard.press(key)
            if locator.evaluate("own => own === document.activeElement"):
                return
        pytest.fail("Tab does not reach it")

    tab_to(mark(depot, "Tank"))
    depot.keyboard.press("Shift+ArrowRight")
    depot.keyboard.press("ArrowRight")
    expect(collective(depot)).to_have_text(risk(29))
    expect(mark(depot, "Tank")).to_be_focused()
    tab_to(depot.get_by_role("button", name="Building"), "Shift+Tab")
    depot.keyboard.press("Enter")
    depot.locator(".hint").wait_for()
    for arrow in ("ArrowRight", "ArrowUp", None):
        depot.keyboard.press("Enter")
        if arrow:
            ruler = depot.locator(".ruler").inner_text()
            depot.keyboard.press(arrow)
            expect(depot.locator(".ruler")).not_to_have_text(ruler, use_inner_text=True)
    depot.keyboard.press("Enter")
    height = field(depot, "buildings", "building_1", "height")
    expect(height).to_have_attribute("aria-invalid", "true")
    tab_to(height)
    depot.keyboard.type("4")
    building = saved(depot)["buildings"]["building_1"]
    assert (len(building["polygon"]), building["height"]) == (3, 4)
    assert depot.evaluate("document.documentElement.scrollWidth") <= 1280
    assert depot.evaluate("document.documentElement.scrollHeight") <= 720


def test_an_error_shows_at_its_field_in_the_words_of_the_command_line(depot):
    mark(depot, "Guard").click()
    enter(depot, "150 %", "staff", "guard", "presence")
    note = depot.locator(".field", has=field(depot, "staff", "guard", "presence"))
    text = note.locator(".note.fault").inner_text()
    expect(depot.locator(".tile")).to_have_count(0)
    expect(depot.locator("path.area")).to_have_count(0)
    saved(depot)
    assert cli("check", depot.path).err.endswith(f"staff.guard.presence: {text}\n")


def test_the_last_edit_has_the_last_word(depot):
    mark(depot, "Tank").click()
    for x in range(21, 36):
        enter(depot, str(x), "equipment", "tank", "at", 0)
    expect(collective(depot)).to_have_text(risk(25))
    settled(depot)
    expect(collective(depot)).to_have_text(risk(25))


def test_a_picture_takes_its_scale_from_two_clicks(depot):
    content = io.BytesIO()
    Image.new("RGB", (800, 400), "white").save(content, "PNG")
    depot.get_by_role("tab", name="Site", exact=True).click()
    file = {"name": "план.png", "mimeType": "image/png", "buffer": content.getvalue()}
    depot.get_by_label("Load a PNG").set_input_files(file)
    depot.locator(".plan.alone .hint").wait_for()
    box = depot.locator(".leaflet-image-layer").bounding_box()
    for share in (0.25, 0.75):
        depot.mouse.click(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
    depot.get_by_label("Distance, m").fill("0,1 км")
    depot.keyboard.press("Enter")
    expect(depot.locator(".hint")).to_contain_text("south-west corner")
    depot.locator(".q-dialog").wait_for(state="detached")
    box = depot.locator(".leaflet-image-layer").bounding_box()
    depot.mouse.click(box["x"] + 0.1 * box["width"], box["y"] + 0.9 * box["height"])
    expect(depot.locator(".hint")).to_contain_text("north-east corner")
    box = depot.locator(".leaflet-image-layer").bounding_box()
    depot.mouse.click(box["x"] + 0.85 * box["width"], box["y"] + 0.2 * box["height"])
    expect(field(depot, "site", "length")).not_to_have_value("100")
    site = saved(depot)["site"]
    assert [site["length"], site["width"]] == pytest.approx([150, 70], abs=1)
    plan = site["plan"]
    assert (plan["image"], plan["metres_per_pixel"]) == ("план.png", close(100 / 400, 0.005))
    assert plan["corner"] == pytest.approx([-20, -10], abs=1)


def test_a_layer_is_imported_after_its_preview(depot):
    ring = [[110, 0], [150, 0], [150, 40], [110, 40], [110, 0]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    layer = {"type": "Feature", "properties": {"name": "Houses"}, "geometry": geometry}
    depot.get_by_role("tab", name="Site", exact=True).click()
    file = {"name": "town.geojson", "mimeType": "text/plain", "buffer": json.dumps(layer).encode()}
    depot.get_by_label("Import from").set_input_files(file)
    depot.get_by_label("Add as").click()
    depot.get_by_role("option", name="Population").click()
    depot.get_by_label("Coordinate system").fill("site")
    depot.get_by_label("People, where").fill("30")
    expect(depot.get_by_text("To be added (1)")).to_contain_text("Houses")
    expect(depot.get_by_role("dialog")).not_to_contain_text("--count")
    depot.get_by_role("dialog").get_by_role("button", name="Add to the plan").click()
    [houses] = saved(depot)["population"].values()
    assert (houses["count"], sorted(houses["polygon"])) == (30, sorted(ring[:4]))


def test_cells_are_pasted_from_excel(depot):
    sheet(depot, "^Staff")
    cells = "Код\tПосада\tX, м\tY, м\tКількість\r\nfitter\tСлюсар\t20\t40\t3\r\n"
    depot.evaluate("text => navigator.clipboard.writeText(text)", cells)
    depot.get_by_label("new id").click()
    depot.keyboard.press("Control+v")
    expect(collective(depot)).to_have_text(
        Voice("en").plain(1e-4 * (math.exp(-2) + 3 * math.exp(-0.5)))
    )
    expect(field(depot, "staff", "fitter", "name")).to_have_value("Слюсар")
    # What was typed in the first cell gives way to the paste.
    depot.evaluate("text => navigator.clipboard.writeText(text)", "2\r\n5\r\n")
    field(depot, "staff", "guard", "count").fill("7")
    depot.keyboard.press("Control+v")
    expect(field(depot, "staff", "fitter", "count")).to_have_value("5")
    depot.locator(".grid").get_by_label("Id", exact=True).first.fill("watch")
    depot.keyboard.press("Tab")
    depot.keyboard.type("Night watch", delay=30)
    staff = saved(depot)["staff"]
    assert list(staff) == ["watch", "fitter"]
    assert (staff["watch"]["name"], staff["watch"]["count"]) == ("Night watch", 2)


def test_a_table_in_another_file_is_followed_and_never_swapped_unseen(context, server):
    text = DEPOT.replace("staff:\n  guard: {name: Guard, at: [60, 30]}", "staff: crew.csv")
    table = written(server.folder, "id,x,y\nguard,ten,30\n", "crew.csv")
    page = opened(context, server, written(server.folder, text, "crewed.yaml").name)
    expect(page.locator(".first-fault")).to_contain_text("ten")
    table.write_text("id,x,y\nguard,30,30\n")
    expect(collective(page)).to_have_text(risk(10))
    page.get_by_role("button", name="All dossiers").click()
    files = {"new.yaml": text, "crew.csv": "id,x,y\nguard,90,30\n"}
    page.get_by_label("Drop a workbook").set_input_files(
        [
            {"name": key, "mimeType": "text/plain", "buffer": own.encode()}
            for key, own in files.items()
        ]
    )
    expect(page.get_by_role("alert")).to_contain_text("crew.csv → crew-2.csv")


def test_measures_are_ticked_and_a_budget_picks_the_best(depot):
    depot.get_by_role("tab", name="Measures").click()
    depot.get_by_role("checkbox", name="Wall").click()
    row = depot.locator(".what-if").get_by_role("row", name="Collective risk")
    expect(row.get_by_role("cell")).to_contain_text([risk(40), risk(40, decay=0.1)])
    best = depot.locator(".best-set .blocks[aria-busy=false]")
    expect(best).to_contain_text(risk(40, 1e-6, 0.1))
    depot.locator(".best-set .q-slider").click()  # at its middle: 2,000 of 4,000
    expect(best).to_contain_text(risk(40, decay=0.1))
    expect(best).not_to_contain_text("Valve")
    depot.get_by_role("button", name="Add a measure").click()
    dialog = depot.get_by_role("dialog")
    dialog.get_by_label("Name").fill("Move")
    for label, option in (("What it changes", "Staff › Guard"), ("Which value", "X, m")):
        dialog.get_by_label(label).click()
        depot.get_by_role("option", name=option).click()
    dialog.get_by_label("New value").fill("90")
    dialog.get_by_role("button", name="Done").click()
    depot.get_by_role("checkbox", name="Move").click()
    expect(row).to_contain_text(risk(70, decay=0.1))


def test_the_tree_the_results_and_a_comparison_are_shown(depot):
    depot.get_by_role("tab", name="Fault trees").click()
    expect(depot.get_by_role("img", name="Fault tree “Drip”")).to_be_visible()
    # Without the seal only the weld's 0.001 is left of 0.003997.
    expect(depot.get_by_role("row", name="— Seal")).to_contain_text("0.750")
    depot.get_by_role("tab", name="Results").click()
    expect(depot.get_by_role("img", name="F-N")).to_be_visible()
    written(depot.path.parent, DEPOT.replace("1e-4", "2e-4").replace("Depot", "Twin"), "twin.yaml")
    depot.get_by_role("tab", name="Comparison").click()
    depot.get_by_role("checkbox", name="twin.yaml").click()
    expect(depot.get_by_role("row", name="Twin")).to_contain_text(risk(40, 2e-4))


def test_the_checklist_leads_to_its_items_and_takes_acceptances(depot):
    depot.get_by_role("tab", name="Document").click()
    count = depot.get_by_role("heading", name=re.compile(r"checklist: \d"))
    total = int(re.search(r"of (\d+)", count.inner_text())[1])
    depot.locator(".checklist").get_by_role("button", name="› Process").click()
    expect(field(depot, "narrative", "process")).to_be_focused()
    depot.keyboard.type("We store.")
    expect(count).to_contain_text(f"{total - 1} of {total - 1} open")
    depot.locator(".item", has_text="Surroundings").get_by_role("button", name="Accept").click()
    depot.get_by_label("Reason").fill("Open steppe")
    depot.keyboard.press("Enter")
    expect(count).to_contain_text(f"{total - 2} of")
    with depot.expect_download() as download:
        depot.get_by_role("button", name="Excel").click()
    book = openpyxl.load_workbook(io.BytesIO(download.value.path().read_bytes()))
    assert book["Summary"]["B3"].value == close(1e-4 * math.exp(-2))
    assert f"Open items: {total - 2} of {total - 1}" in cli("check", depot.path).out


def test_a_dropped_workbook_is_saved_with_its_backup(context, server, tmp_path):
    book = tmp_path / "book.xlsx"
    cli("convert", written(tmp_path, DEPOT), book, "--used-sheets")
    page = context.new_page()
    page.goto(f"{server.address}&lang=en")
    page.get_by_label("Drop a workbook").set_input_files(book)
    mark(page, "Tank").click()
    enter(page, "50", "equipment", "tank", "at", 0)
    page.keyboard.press("Control+s")
    page.get_by_role("dialog").get_by_role("button", name="Save").click()
    expect(page.get_by_text("kept as book.xlsx.bak")).to_be_visible()
    assert (server.folder / "book.xlsx.bak").read_bytes() == book.read_bytes()
    result = declare.assess(declare.load(server.folder / "book.xlsx"))
    assert result.collective_risk == close(1e-4 * math.exp(-0.5))


def test_a_file_that_is_changed_outside_is_noticed(depot):
    depot.path.write_text(DEPOT.replace("[20, 30]", "[30, 30]"))
    expect(collective(depot)).to_have_text(risk(30))
    mark(depot, "Tank").click()
    enter(depot, "40", "equipment", "tank", "at", 0)
    expect(collective(depot)).to_have_text(risk(20))
    depot.path.write_text(theirs := DEPOT.replace("Depot", "Theirs"))
    depot.get_by_role("alert").get_by_role("button", name="Save mine over it").click()
    expect(depot.locator(".file")).to_contain_text(re.compile("^saved"))
    assert depot.path.with_suffix(".yaml.bak").read_text() == theirs
    assert depot.path.read_text() == DEPOT.replace("[20, 30]", "[40, 30]")


def test_two_tabs_keep_their_own_dossiers(context, server, depot):
    other = opened(context, server, written(server.folder, DEPOT, "other.yaml").name)
    same = opened(context, server, depot.path.name)
    mark(depot, "Tank").click()
    enter(depot, "50", "equipment", "tank", "at", 0)
    for page in (depot, same):
        expect(collective(page)).to_have_text(risk(10))
    other.reload()
    expect(collective(other)).to_have_text(risk(40))
    expect(other.locator(".file")).to_contain_text(re.compile("^saved"))


def test_unsaved_work_outlasts_a_reload_and_a_crash(context, tmp_path):
    path = written(tmp_path, DEPOT)
    with served(path, "--lang", "en") as first:
        page = context.new_page()
        page.goto(first.address)
        mark(page, "Tank").click()
        enter(page, "50", "equipment", "tank", "at", 0)
        expect(collective(page)).to_have_text(risk(10))
        page.reload()
        expect(collective(page)).to_have_text(risk(10))
        first.kill()
    with served(tmp_path, "--lang", "en") as second:
        page.goto(second.address)
        expect(page.get_by_text("has unsaved work")).to_be_visible()
        page.get_by_role("link", name=path.name).click()
        expect(collective(page)).to_have_text(risk(10))
    assert path.read_text() == DEPOT


def test_a_users_text_stays_text(context, server):
    name = json.dumps(HOSTILE)
    text = re.sub("name: (Depot|Tank|Guard|Wall|Seal|Drip)", lambda _: f"name: {name}", DEPOT)
    page = opened(context, server, written(server.folder, text, "hostile.yaml").name)
    expect(page.locator(".mark span").first).to_have_text(HOSTILE)
    for tab in ("Data", "Fault trees", "Measures", "Results"):
        page.get_by_role("tab", name=tab).click()
        expect(page.get_by_role("tab", name=tab)).to_have_attribute("aria-selected", "true")
    expect(page.locator(".verdicts")).to_contain_text(HOSTILE)
    expect(page.get_by_role("heading", level=1)).to_have_text(HOSTILE)
    assert page.evaluate("window.run") is None
    assert page.locator("img[src=x]").count() == 0


def test_another_page_cannot_use_the_server_even_with_its_address(browser, server):
    with window(browser) as context:
        page = context.new_page()
        page.goto(server.address)
        prefix = page.url.partition("?")[0]
        assert page.goto(re.match(r"http://[^/]+/", prefix)[0]).status == 403
        # Its refusal under the other name is a page of another origin, with no policy.
        assert page.goto(re.match(r"http://[^/]+/", prefix.replace("127.0.0.1", "localhost"))[0])
        outcome = page.evaluate(
            """async prefix => {
                const options = {method: "POST", body: "x", mode: "no-cors"};
                await fetch(prefix + "upload?name=planted.yaml", options).catch(() => {});
                const path = "_nicegui_ws/socket.io/?EIO=4&transport=websocket";
                const socket = new WebSocket(prefix.replace("http", "ws") + path);
                return new Promise(done => { socket.onopen = socket.onerror = e => done(e.type) });
            }""",
            prefix,
        )
    assert outcome == "error"
    assert not (server.folder / "planted.yaml").exists()
