"""How often the simulation's 95 % intervals cover the exact figures, over many seeds."""

import declare
from benchmarks.measure import header, row
from declare.assessment import run_stages
from declare.resources import EXAMPLES
from declare.studies.simulation.run import simulate

_SEEDS, _TRIALS = 200, 5000


def main() -> None:
    header(["Example", "Figures", "Covered, %", "Its worst figure, %"])
    for path in sorted(EXAMPLES.glob("*.yaml")):
        stages = run_stages(declare.load(path))
        runs = [simulate(stages, _TRIALS, seed).estimates for seed in range(_SEEDS)]
        shares = [
            100 * sum(own.covers for own in same) / _SEEDS for same in zip(*runs, strict=True)
        ]
        row(path.stem, len(shares), sum(shares) / len(shares), min(shares))


if __name__ == "__main__":
    main()
