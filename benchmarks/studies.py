"""Time the studies on the ammonia plant: twenty barriers, uncertainty and simulation."""

import itertools
import tempfile
from pathlib import Path

import declare
from benchmarks.made_up import saved
from benchmarks.measure import HAZDECLARE, best_of, header, row
from declare.resources import EXAMPLES

PLANT = EXAMPLES / "ammonia-plant.yaml"


def main() -> None:
    dossier = declare.load(PLANT).plain()
    guarded = itertools.cycle([*dossier["events"], *dossier["gates"]])
    dossier["measures"] = {
        f"barrier{n}": {
            "cost": 10_000 + 7_000 * (n * n % 13),
            "barrier": {"guards": [next(guarded)], "probability": 0.02 * (1 + n % 7)},
        }
        for n in range(20)
    }
    header(["Work", "Seconds", "MB"])
    with tempfile.TemporaryDirectory() as folder:
        file = saved(dossier, Path(folder, "barriers.json"))
        for title, command in {
            "`optimise`, 20 barriers, half their cost": ("optimise", file, "--budget", 500_000),
            "`optimise --goal tolerable`, the same": ("optimise", file, "--goal", "tolerable"),
            "`assess --samples 10000`": ("assess", PLANT, "--samples", 10_000),
            "`simulate`, 20,000 trials of each accident": ("simulate", PLANT),
        }.items():
            own = best_of(1, *HAZDECLARE, *command, "--json")
            row(title, own.seconds, own.megabytes)


if __name__ == "__main__":
    main()
