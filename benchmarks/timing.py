"""Timing new Python processes. Needs a Unix, for the peak memory."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    """Wall seconds, and the peak of the largest process."""

    seconds: float
    gigabytes: float


def measure(*arguments: str, compiled: Path, folder: Path) -> Cost:
    """Python in `folder`, which also holds its cache of parts. A check may fail."""
    folder.mkdir(exist_ok=True)
    own = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(compiled)}
    own["DRIVECAD_CACHE"] = str(folder / "cache")
    start, quiet = time.perf_counter(), subprocess.DEVNULL
    process = subprocess.Popen(
        [sys.executable, *arguments], cwd=folder, env=os.environ | own, stdout=quiet, stderr=quiet
    )
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"python {' '.join(arguments)} failed")
    unit = 1e9 if sys.platform == "darwin" else 1e6
    return Cost(time.perf_counter() - start, usage.ru_maxrss / unit)


def median(costs: list[Cost]) -> Cost:
    return Cost(*(sorted(column)[len(costs) // 2] for column in zip(*costs, strict=True)))
