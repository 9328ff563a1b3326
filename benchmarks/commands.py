"""Time whole commands against an import. Exits with 1 if a target is missed.

python benchmarks/commands.py [NAME ...]
"""

import shutil
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from timing import measure, median

RUNS = 3


class Case(NamedTuple):
    """`before` runs first and is not timed. `ratio` and `gigabytes` are the most that may be."""

    command: str
    ratio: float
    gigabytes: float = 3
    before: str = ""
    module: str = "cadquery"


CASES = {
    "check": Case("check dct", 3, module="scipy.optimize"),
    "final-drive": Case("build final-drive", 4, 1.5),
    "dct": Case("build dct", 15),
    "unchanged": Case("build dct", 5, before="build dct"),
    "one-gear": Case("build dct --set gears.pinion_4.face_width=26", 5, before="build dct"),
    "hub": Case("fea wheel-hub --part hub", 30, 4),
    "housing": Case("fea dct --part housing", 30, 4),
    "size": Case("size dct-published -o sized.toml", 20),
}


def main(*names: str) -> int:
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        places = {"compiled": Path(scratch, "compiled"), "folder": Path(scratch, "run")}
        measure("-m", "drivecad", "build", "bevel-pair", **places)  # only to compile the modules
        measure("-c", "import scipy.optimize", **places)
        for case in (CASES[name] for name in names or CASES):
            imports, runs = [], []
            for _ in range(RUNS):
                shutil.rmtree(places["folder"])
                if case.before:
                    measure("-m", "drivecad", *case.before.split(), **places)
                imports.append(measure("-c", f"import {case.module}", **places))
                runs.append(measure("-m", "drivecad", *case.command.split(), **places))
            base, own = median(imports).seconds, median(runs)
            print(
                f"{case.command}{', again' if case.before else ''}: {own.seconds:.2f} s, "
                f"{own.seconds / base:.1f} times import {case.module} ({base:.2f} s; at most "
                f"{case.ratio}), {own.gigabytes:.2f} GB (at most {case.gigabytes})",
                flush=True,
            )
            missed |= own.seconds > case.ratio * base or own.gigabytes > case.gigabytes
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
