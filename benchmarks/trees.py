"""Time `hazdeclare tree` beside SCRAM on a folder of Open-PSA files, each a whole model."""

import argparse
import os
import random
import tempfile
from pathlib import Path
from statistics import median_low
from xml.etree import ElementTree as Xml

from benchmarks.measure import HAZDECLARE, header, row, run


def shuffled(path: Path, folder: Path, seed: int) -> Path:
    """The same model, with its definitions and inputs in another order and under other names."""
    generator, document = random.Random(seed), Xml.parse(path)
    names = sorted({own.attrib["name"] for own in document.iter() if "name" in own.attrib})
    numbers = dict(zip(names, generator.sample(range(len(names)), len(names)), strict=True))
    for element in list(document.iter()):
        if element.tag in ("define-fault-tree", "model-data", "and", "or", "atleast"):
            element[:] = generator.sample(list(element), len(element))
        if "name" in element.attrib:
            element.set("name", f"n{numbers[element.attrib['name']]}")
    document.write(folder / path.name)
    return folder / path.name


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help="of the trees to take; all if none is given")
    parser.add_argument("--cut-sets", action="store_true", help="count the minimal cut sets too")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="time shuffled copies")
    parser.add_argument("--limit", type=float, default=60, help="seconds that SCRAM gets")
    parser.add_argument("--rounds", type=int, default=1, help="for the range of the ratio")
    asked = parser.parse_args()
    ours = ["--json"] if asked.cut_sets else ["--json", "--probability-only"]
    theirs = ["--bdd", "--probability", "true", *([] if asked.cut_sets else ["-l", "1"])]
    files = [asked.folder / f"{name}.xml" for name in asked.names]
    with tempfile.TemporaryDirectory() as folder:
        files = files or sorted(asked.folder.glob("*.xml"))
        if asked.shuffle is not None:
            files = [shuffled(path, Path(folder), asked.shuffle) for path in files]
        rounds = [
            [
                (
                    run(*HAZDECLARE, "tree", file, *ours),
                    run("scram", *theirs, "-o", os.devnull, file, limit=asked.limit),
                )
                for file in files
            ]
            for _ in range(asked.rounds)
        ]
    header(["Tree", "hazdeclare, s", "MB", "SCRAM, s"])
    for file, runs in zip(files, zip(*rounds, strict=True), strict=True):
        own, scram = map(median_low, zip(*runs, strict=True))
        times = [r.seconds if r.finished else f"none in {r.seconds:.0f}" for r in (own, scram)]
        row(file.stem, times[0], own.megabytes, times[1])
    ratios = []
    for pairs in rounds:
        if both := [
            (own.seconds, its.seconds) for own, its in pairs if own.finished and its.finished
        ]:
            total, their_total = map(sum, zip(*both, strict=True))
            row(f"The {len(both)} that both finish", total, "", their_total)
            ratios.append(total / their_total)
    if ratios:
        span = " to ".join(dict.fromkeys(f"{own:.2f}" for own in (min(ratios), max(ratios))))
        print(f"\nhazdeclare takes {span} of SCRAM's time.")


if __name__ == "__main__":
    main()
