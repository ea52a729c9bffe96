"""How `assess` grows with the accidents, and `compare` with the dossiers."""

import tempfile
from pathlib import Path

from benchmarks.made_up import plant, saved
from benchmarks.measure import HAZDECLARE, best_of, header, row


def main() -> None:
    header(["Work", "Seconds", "MB"])
    seconds = []
    with tempfile.TemporaryDirectory() as folder:
        for accidents in (100, 1000):
            file = saved(plant(accidents, staff=200), Path(folder, "plant.json"))
            own = best_of(2, *HAZDECLARE, "assess", file, "--json")
            row(f"`assess`, {accidents:,} accidents and 200 staff", own.seconds, own.megabytes)
            seconds.append(own.seconds)
        for count in (100, 1000):
            (register := Path(folder, str(count))).mkdir()
            for seed in range(count):
                saved(plant(3, staff=5, seed=seed), register / f"{seed}.json")
            own = best_of(1, *HAZDECLARE, "compare", register, "--json")
            row(f"`compare`, {count:,} dossiers", own.seconds, own.megabytes)
    print(f"\nTen times the accidents take {seconds[1] / seconds[0]:.1f} times as long.")


if __name__ == "__main__":
    main()
