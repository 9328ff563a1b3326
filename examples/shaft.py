"""A shaft, with a cross hole of your own drilled into it. Open this in CQ-editor, and press F5."""

import cadquery as cq

import drivecad

DESIGN = "countershaft"  # or the path of your own file
CHANGES = {
    "shaft.sections.body.diameter": 22,
    "loads.gear_2.radial": 200,
}

design = drivecad.load(DESIGN, CHANGES)
print(design.check())
assembly = design.assembly()

# A part's solid is an ordinary CadQuery object. What you cut into it is not checked.
drill = cq.Workplane("YZ").center(0, 50).circle(2).extrude(30, both=True)
drilled = cq.Workplane(obj=design.parts["shaft"].solid).cut(drill)

if show := globals().get("show_object"):  # CQ-editor brings it
    for part in assembly.children:
        show(part, name=part.name)
    show(drilled.translate((0, 40, 0)), name="drilled")
