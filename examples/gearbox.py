"""A five-speed gearbox. Open this in CQ-editor, and press F5."""

import drivecad

DESIGN = "manual-5"  # or the path of your own file
CHANGES = {
    "engine.max_torque": 150,
    "shifting.show": "neutral",  # or a speed, such as "speed_3"
    "housing.enabled": False,  # so that the gears are seen
}

design = drivecad.load(DESIGN, CHANGES)
print(design.check())
assembly = design.assembly()

if show := globals().get("show_object"):  # CQ-editor brings it
    for part in assembly.children:
        show(part, name=part.name)
