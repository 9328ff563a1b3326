"""A Formula Student wheel hub. Open this in CQ-editor, and press F5."""

import drivecad

DESIGN = "wheel-hub"  # or the path of your own file
CHANGES = {
    "pins.count": 3,
    "pockets.count": 6,
    "flange.plate_thickness": 5,
}

design = drivecad.load(DESIGN, CHANGES)
print(design.check())
assembly = design.assembly()

if show := globals().get("show_object"):  # CQ-editor brings it
    for part in assembly.children:
        show(part, name=part.name)
