"""Two straight bevel gears. Open this in CQ-editor, and press F5."""

import drivecad

DESIGN = "bevel-pair"  # or the path of your own file
CHANGES = {
    "gears.teeth": [20, 40],
    "gears.module": 3,
    "gears.shaft_angle": 90,
    "load.torque": 20,
}

design = drivecad.load(DESIGN, CHANGES)
print(design.check())
assembly = design.assembly()

if show := globals().get("show_object"):  # CQ-editor brings it
    for part in assembly.children:
        show(part, name=part.name)
