"""Time the whole `report` command beside WeasyPrint alone on the HTML that it wrote."""

import sys
import tempfile
from pathlib import Path

from benchmarks.measure import HAZDECLARE, best_of, header, row
from declare.resources import EXAMPLES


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


if __name__ == "__main__":
    main()
