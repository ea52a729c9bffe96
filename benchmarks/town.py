"""How `assess` and `report` grow with the populated areas, and with the units."""

import argparse
import itertools
import re
import sys
import tempfile
from pathlib import Path

from benchmarks.made_up import saved, town
from benchmarks.measure import HAZDECLARE, best_of, header, row

Series = dict[str, dict[int, Path]]  # the files by what grows, and by its size


def made_up_in(folder: Path) -> Path:
    for size in (50, 500):
        saved(town(units=20, areas=size), folder / f"areas-{size}.json")
    for size in (20, 200):
        saved(town(units=size, areas=5), folder / f"units-{size}.json")
    return folder


def series_in(folder: Path) -> Series:
    found: Series = {}
    for path in sorted(folder.glob("*")):
        if named := re.fullmatch(r"(.+)-([1-9]\d*)\.(ya?ml|json|xlsx)", path.name):
            found.setdefault(named[1], {})[int(named[2])] = path
    if not found:
        sys.exit(f"{folder} has no dossiers named like areas-50.yaml and areas-500.yaml")
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        help="with dossiers named like areas-50.yaml and areas-500.yaml; else made-up ones",
    )
    parser.add_argument("--only", choices=["assess", "report"], help="leave out the other")
    given, ratios = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as scratch:
        series = series_in(given.folder or made_up_in(Path(scratch)))
        options = {"assess": ["--json"], "report": ["-o", Path(scratch, "report.pdf")]}
        header(["Work", "Dossier", "Seconds", "MB"])
        for command, (name, files) in itertools.product(
            [given.only] if given.only else options, series.items()
        ):
            runs = {}
            for size, file in sorted(files.items()):
                runs[size] = own = best_of(1, *HAZDECLARE, command, file, *options[command])
                row(f"`{command}`", file.stem, own.seconds, own.megabytes)
            ratios += [
                f"`{command}`: {large / small:g} times the {name} take "
                f"{runs[large].seconds / runs[small].seconds:.1f} times as long, and "
                f"{runs[large].megabytes / runs[small].megabytes:.1f} times the memory."
                for small, large in itertools.pairwise(runs)
            ]
    print("", *ratios, sep="\n")


if __name__ == "__main__":
    main()
