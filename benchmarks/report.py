"""Time the whole `report` command beside WeasyPrint alone on the HTML that it wrote."""

import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measure import HAZDECLARE, best_of, header, row
from declare.resources import EXAMPLES


def import_share(*arguments: object) -> float:
    """Of a command's time, by Python's own count."""
    command = [sys.executable, "-X", "importtime", "-m", "declare", *map(str, arguments)]
    started = time.perf_counter()
    log = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stderr
    seconds = time.perf_counter() - started
    return sum(map(int, re.findall(r"^import time: *(\d+)", log, re.MULTILINE))) / 1e6 / seconds


def main() -> None:
    dossier = sys.argv[1] if len(sys.argv) > 1 else EXAMPLES / "ammonia-plant.yaml"
    with tempfile.TemporaryDirectory() as folder:
        html, pdf = Path(folder, "report.html"), Path(folder, "report.pdf")
        best_of(1, *HAZDECLARE, "report", dossier, "-o", html)
        runs = {
            "`assess`": best_of(3, *HAZDECLARE, "assess", dossier, "--json"),
            "`report` to PDF": (ours := best_of(3, *HAZDECLARE, "report", dossier, "-o", pdf)),
            "WeasyPrint alone": (bare := best_of(3, sys.executable, "-m", "weasyprint", html, pdf)),
        }
    header(["Work", "Seconds", "MB"])
    for title, own in runs.items():
        row(title, own.seconds, own.megabytes)
    print(f"\nThe report takes {ours.seconds / bare.seconds:.2f} times WeasyPrint's time.")
    print(f"Imports are {import_share('assess', dossier, '--json'):.0%} of `assess`.")


if __name__ == "__main__":
    main()
