import asyncio
import codecs
import json
import multiprocessing

import openpyxl
import pytest

import declare
from declare.messages import OutputError
from declare.web.answers import Source
from declare.web.draft import ChangedOutsideError, Drafts
from declare.web.worker import Worker
from declare.web.workspace import Workspace
from tests.support import HEAD, cli, written

NAME = ("facility", "name")


def draft_of(path):
    drafts = Drafts(Workspace(path.parent))
    return drafts.opened(path.name, drafts.read(path.name))


def save(draft, **options):
    return draft.save(*draft.content(draft.path, "en"), **options)


def test_undo_and_redo_walk_the_edits_and_typing_is_one_step(tmp_path):
    draft = draft_of(written(tmp_path, HEAD))
    draft.change([(NAME, "One")])
    for letters in ("#", "# a", "# ab"):
        draft.retype(HEAD + letters, by_letter=True)
    draft.undo()
    assert draft.now.data["facility"] == {"name": {"uk": "One", "en": "One"}}
    draft.undo()
    assert (draft.is_unsaved, draft.can_undo) == (False, False)
    draft.redo()
    draft.change([(NAME, "Two")])
    assert not draft.can_redo


def test_saving_keeps_the_line_ends_and_the_mark_and_leaves_nothing_behind(tmp_path):
    old = codecs.BOM_UTF8 + f"# Склад\n{HEAD}".replace("\n", "\r\n").encode()
    draft = draft_of(path := written(tmp_path, old))
    draft.change([(NAME, "Депо")])
    assert save(draft) is None
    assert path.read_bytes() == old.replace(b"Plant", "Депо".encode())
    assert [own.name for own in tmp_path.rglob("*") if own.is_file()] == [path.name]


def test_a_change_made_while_the_program_was_stopped_is_noticed(tmp_path):
    draft_of(path := written(tmp_path, HEAD)).change([(NAME, "Mine")])
    path.write_text(theirs := HEAD + "# theirs\n")
    draft = draft_of(path)
    assert "Mine" in draft.now.text
    with pytest.raises(ChangedOutsideError):
        save(draft)
    assert path.read_text() == theirs
    assert save(draft, over_changes=True).read_text() == theirs


def test_two_programs_on_one_folder_lose_neither_ones_work(tmp_path):
    path = written(tmp_path, HEAD)
    one, other = draft_of(path), draft_of(path)
    one.change([(NAME, "One")])
    other.change([(NAME, "Other")])
    save(other)
    assert "One" in draft_of(path).now.text


def test_work_on_a_deleted_file_is_still_there(tmp_path):
    draft_of(path := written(tmp_path, HEAD)).change([(NAME, "Mine")])
    path.unlink()
    save(draft_of(path), over_changes=True)
    assert path.read_text() == HEAD.replace("Plant", "Mine")


def test_a_failed_save_leaves_the_file_and_the_draft(tmp_path, monkeypatch):
    draft = draft_of(path := written(tmp_path, HEAD))
    draft.change([(NAME, "Mine")])

    def full(_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", full)
        with pytest.raises(OutputError):
            save(draft)
    assert path.read_text() == HEAD
    assert "Mine" in draft_of(path).now.text


def test_json_stays_json_and_keeps_the_file_that_it_refers_to(tmp_path):
    written(tmp_path, "id,x,y\ngate,1,2\n", "points.csv")
    draft = draft_of(path := written(tmp_path, {"points": "points.csv"}, "plant.json"))
    draft.change([(NAME, "Mine")])
    save(draft)
    whole = {"format": 1, "facility": {"name": "Mine"}, "points": "points.csv"}
    assert json.loads(path.read_text()) == whole


def test_a_read_only_file_is_not_replaced(tmp_path):
    draft = draft_of(path := written(tmp_path, HEAD))
    draft.change([(NAME, "Mine")])
    path.chmod(0o444)
    with pytest.raises(declare.DossierError, match="read-only"):
        save(draft)


def test_a_workbook_with_a_wrong_value_opens_with_its_units(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "facility"
    for row in (["key", "value"], ["format", 1], ["name", "Plant"]):
        book.active.append(row)
    sheet = book.create_sheet("substances")
    for row in (["id", "Маса, кг"], ["ammonia", 2500], ["chlorine", -1]):
        sheet.append(row)
    book.save(path := tmp_path / "plant.xlsx")
    draft = draft_of(path)
    with pytest.raises(declare.DossierError, match="chlorine"):
        save(draft)
    draft.change([(("substances", "chlorine", "tonnes"), "1")])
    assert save(draft).name == "plant.xlsx.bak"
    assert declare.load(path).substances["ammonia"].tonnes == 2.5
    draft.change([(NAME, "Next")])
    assert save(draft) is None  # its own file needs no backup


def test_a_workbook_that_cannot_be_read_whole_does_not_open(tmp_path):
    cli("init", path := tmp_path / "plant.xlsx", "--used-sheets")
    book = openpyxl.load_workbook(path)
    book["staff"].append([cell.value for cell in book["staff"][2]])
    book.save(path)
    with pytest.raises(declare.DossierError, match="twice"):
        draft_of(path)


def test_a_worker_outlives_a_given_up_job_a_bad_dossier_and_its_own_death(tmp_path):
    def source(score):
        experts = f"experts: {{scores: {{fire: {score}}}, weights: {{fire: 1}}}}\n"
        return Source(tmp_path / "plant.yaml", HEAD + experts)

    async def work():
        worker = Worker(60)
        old = asyncio.ensure_future(worker.run("findings.headline", source(1), "en"))
        await asyncio.sleep(0)
        old.cancel()
        answers = [await worker.run("findings.headline", source(5), "en")]
        with pytest.raises(declare.DossierError, match="too large"):
            await worker.run("findings.headline", source(50), "en")
        for child in multiprocessing.active_children():
            child.kill()
        answers.append(await worker.run("findings.headline", source(2), "en"))
        worker.close()
        return [float(own.tiles[0].value) for own in answers]

    high, low = asyncio.run(work())
    assert high / low == pytest.approx(5 / 2)
