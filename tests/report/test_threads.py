"""Writing a report leaves nothing in the process for another thread to find."""

import datetime
import io
import os
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pytest

import declare
from declare.report import pdf
from declare.report.charts import canvas
from tests.support import HEAD, SHOCK, written

OLD = datetime.date(2001, 2, 3)


def test_a_report_does_not_take_the_date_of_one_that_is_being_written(tmp_path, monkeypatch):
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    result, page = declare.assess(declare.load(written(tmp_path, HEAD))), pdf.weasyprint().HTML
    write_pdf = page.write_pdf

    def meanwhile(*arguments, **options):
        with ThreadPoolExecutor() as pool:
            pool.submit(declare.write_report, result, tmp_path / "today.html").result()
        assert "SOURCE_DATE_EPOCH" not in os.environ
        return write_pdf(*arguments, **options)

    monkeypatch.setattr(page, "write_pdf", meanwhile)
    declare.write_report(result, tmp_path / "old.pdf", date=OLD, outline="summary")
    assert OLD.isoformat() not in (tmp_path / "today.html").read_text("utf-8")


def test_threads_write_what_one_alone_would(tmp_path):
    result = declare.assess(declare.load(SHOCK))

    def write(day):
        path, language = tmp_path / f"{day}.html", ("en", "uk")[day % 2]
        declare.write_report(result, path, language=language, date=OLD.replace(day=day))
        return path.read_bytes(), pdf.to_pdf(f"<p>{day}</p>", {}, OLD)

    def state():
        settings = {key: matplotlib.rcParams[key] for key in canvas._STYLE}
        return settings, list(warnings.filters), sys.stdout, sys.stderr, dict(os.environ)

    alone, before = [write(day) for day in (1, 2)], state()
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(write, (1, 2))) == alone
    assert state() == before


def test_only_the_importing_thread_is_muted():
    muted = pdf._Muted(stream := io.StringIO())
    print("advice", file=muted)
    other = threading.Thread(target=lambda: print("result", file=muted))
    other.start()
    other.join()
    assert stream.getvalue() == "result\n"


@pytest.mark.parametrize("harfbuzz", [True, False])
def test_the_clock_leaves_no_trace_in_the_fonts(monkeypatch, harfbuzz):
    pdf.weasyprint()
    if not harfbuzz:
        monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    made = set()
    for seconds in ("1000000000", "2000000000"):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", seconds)  # fontTools reads it as the time
        made.add(pdf.to_pdf("<p>Text</p>", {}, OLD))
    assert len(made) == 1
