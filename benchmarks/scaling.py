"""Time and memory at ten times the size. Exits with 1 if either grows faster than the size.

python benchmarks/scaling.py

So that the imports hide nothing, a run at the least size is taken off the others. What is left may
only double, within the noise, from half the full size to the full size.
"""

import shutil
import sys
import tempfile
from pathlib import Path

import tomlkit
from timing import Cost, measure, median

RUNS = 3
NOISE = 1.25  # on a ratio
STILL = 0.01  # GB, within which memory counts as flat

Work = tuple[dict[str, object], list[str]]
"""A design's tables, and the command to run on them."""


def teeth(count: int) -> Work:
    gears = {"teeth": [count, count], "bore": [0, 4], "profile_shift": [0.3, 0.3]}
    return {"extends": "gear-pair", "gears": gears}, ["build"]


def sections(count: int) -> Work:
    steps = [{"name": f"s{n}", "diameter": 30 + 4 * (n % 2), "length": 10} for n in range(count)]
    tables = {"shaft": {"sections": steps}, "supports": {"1": {"at": 10 * count}}}
    return {"extends": "countershaft", "loads": {"0": {"at": 5}, "1": {"at": 15}}, **tables}, [
        "build"
    ]


def cases(count: int) -> Work:
    own = [
        {"name": f"c{n}", "speed": 900, "share": 100 / count, "scale": 1 + n / 1e3}
        for n in range(count)
    ]
    return sections(20)[0] | {"duty": {"cases": own}}, ["build"]


def points(count: int) -> Work:
    vary = f"--vary=engine.max_torque=100:{100 + (count - 1) / 10}:0.1"
    return {"extends": "ev-reducer"}, ["sweep", vary]


SERIES = (teeth, 12, 400), (sections, 2, 500), (cases, 1, 1000), (points, 2, 1000)


def cost(work: Work, scratch: Path) -> Cost:
    (tables, (command, *options)), folder, runs = work, scratch / "run", []
    (scratch / "own.toml").write_text(tomlkit.dumps({"format": 1, **tables}))
    for _ in range(RUNS):
        shutil.rmtree(folder, ignore_errors=True)
        words = "-m", "drivecad", command, "../own.toml", *options
        runs.append(measure(*words, compiled=scratch / "compiled", folder=folder))
    return median(runs)


def main() -> int:
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        for work, fewest, most in SERIES:
            counts = fewest, most // 10, most // 2, most
            least, tenth, half, full = costs = [cost(work(n), Path(scratch)) for n in counts]
            told = (
                f"{n}: {s:.2f} s, {gb:.3f} GB" for n, (s, gb) in zip(counts, costs, strict=True)
            )
            print(f"{work.__name__:9}", "; ".join(told), flush=True)
            linear = NOISE * (most - fewest) / (counts[2] - fewest)
            missed |= full.seconds - least.seconds > linear * (half.seconds - least.seconds)
            grown = linear * (half.gigabytes - least.gigabytes) + least.gigabytes
            missed |= full.gigabytes > STILL + (tenth.gigabytes if work is points else grown)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
