"""A bevel final drive with its dog clutch. Open this in CQ-editor, and press F5."""

import drivecad

DESIGN = "final-drive"  # or the path of your own file
CHANGES = {
    "bevel.teeth": [25, 35],
    "bevel.module": 5.5,
    "bevel.face_width": 36,
    "sleeve.position": "engaged",  # or "disengaged"
}

design = drivecad.load(DESIGN, CHANGES)
print(design.check())
assembly = design.assembly()

if show := globals().get("show_object"):  # CQ-editor brings it
    for part in assembly.children:
        show(part, name=part.name)
