"""Two helical gears. Open this in CQ-editor, and press F5."""

import drivecad

DESIGN = "gear-pair"  # or the path of your own file
CHANGES = {
    "gears.teeth": [21, 80],
    "gears.module": 2,
    "gears.helix_angle": 15,
    "load.torque": 45,
}

design = drivecad.load(DESIGN, CHANGES)
print(design.check())
assembly = design.assembly()

if show := globals().get("show_object"):  # CQ-editor brings it
    for part in assembly.children:
        show(part, name=part.name)
