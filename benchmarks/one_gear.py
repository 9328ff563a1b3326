"""One maker's CPU seconds for one gear, as JSON. It runs in that maker's environment.

python benchmarks/one_gear.py MAKER GEAR TOLERANCE FOLDER
"""

import json
import math
import statistics
import sys
import time
from pathlib import Path
from typing import Any

GEARS = {"helical-21": (21, 80), "helical-80": (80, 21), "bevel-25": (25, 35), "bevel-35": (35, 25)}
HELICAL = {"module": 2, "face_width": 30, "helix_angle": 15}
BEVEL = {"module": 5.5, "face_width": 36}
TOLERANCE = 0.01  # mm
RUNS = 3


def by_drivecad(teeth: int, mate: int, bevel: bool) -> Any:
    """From reading the design to the validated solid, with its generated root fillets."""
    import drivecad

    gears = (BEVEL if bevel else HELICAL) | {"teeth": sorted((teeth, mate)), "bore": [0, 0]}
    design = drivecad.load("bevel-pair" if bevel else "gear-pair", {"gears": gears})
    part = design.parts["pinion" if teeth < mate else "wheel"]
    return part, part.solid


def by_gearworks(teeth: int, mate: int, bevel: bool) -> Any:
    import py_gearworks as gw

    size = BEVEL if bevel else HELICAL
    given = {"module": size["module"], "height": size["face_width"], "dedendum_coefficient": 1.25}
    if bevel:
        return gw.BevelGear(teeth, cone_angle=2 * math.atan(teeth / mate), **given).build_part()
    return gw.HelicalGear(teeth, math.radians(size["helix_angle"]), **given).build_part()


def by_warehouse(teeth: int, mate: int, bevel: bool) -> Any:
    from bd_warehouse.gear import HelicalGear

    if bevel:
        sys.exit("it has no bevel gears")
    module, width, angle = HELICAL.values()
    return HelicalGear(module, teeth, 20, angle, width, dedendum=1.25 * module)


def export_ours(made: Any, tolerance: float, folder: Path) -> None:
    from drivecad.geometry.step import step_entities
    from drivecad.outputs.step import Entities, write_part

    part, solid = made
    write_part(folder / "gear.step", "gear", Entities.read(step_entities(solid)))
    (folder / "gear.stl").write_bytes(part._facets(tolerance).stl())


def export_theirs(part: Any, tolerance: float, folder: Path) -> None:
    """With an absolute tolerance: build123d's own export takes a relative one."""
    from build123d import export_step
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.StlAPI import StlAPI_Writer

    export_step(part, folder / "gear.step")
    BRepMesh_IncrementalMesh(part.wrapped, tolerance, False, 0.5, False)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    writer.Write(part.wrapped, str(folder / "gear.stl"))


def main(maker: str, gear: str, tolerance: str, folder: str) -> None:
    make = {"drivecad": by_drivecad, "py-gearworks": by_gearworks, "bd-warehouse": by_warehouse}
    export = export_ours if maker == "drivecad" else export_theirs
    times = []
    for _ in range(RUNS + 1):
        start = time.process_time()
        made = make[maker](*GEARS[gear], gear.startswith("bevel"))
        solid = time.process_time() - start
        export(made, float(tolerance), Path(folder))
        times.append((solid, time.process_time() - start))
    # The first run holds the imports.
    solid, files = (statistics.median(column) for column in zip(*times[1:], strict=True))
    print(json.dumps({"solid": solid, "files": files}))


if __name__ == "__main__":
    main(*sys.argv[1:])
