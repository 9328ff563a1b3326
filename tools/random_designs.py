"""Examine many random designs, as the tests do a few.

python -m tools.random_designs COUNT [FIRST_SEED [DESIGN ...]]

With DRIVECAD_SOLIDS=0 only the checks are examined, and with 2 the parts are drawn too.
"""

import os
import sys
import tempfile
import traceback
from collections import Counter

import drivecad
from tests.random_designs import drawn, examine


def main(count: str, first: str = "0", *names: str) -> int:
    depth, faults = int(os.environ.get("DRIVECAD_SOLIDS", "1")), 0
    for name in names or drivecad.shipped_designs():
        tally = Counter[str]()
        for seed in range(int(first), int(first) + int(count)):
            overrides = drawn(name, seed)
            try:
                status = examine(name, overrides, solids=depth > 0)
                if depth > 1 and status != "refused":
                    with tempfile.TemporaryDirectory() as folder:
                        drivecad.load(name, overrides).draw(folder)
            except Exception:
                status, faults = "FAULT", faults + 1
                print(name, seed, overrides, traceback.format_exc(limit=-2), sep="\n", flush=True)
            tally[status] += 1
        print(name, dict(tally), flush=True)
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
