"""A solid's STEP entities, in millimetres."""

import tempfile
from pathlib import Path

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPControl import STEPControl_ManifoldSolidBrep, STEPControl_Writer


def step_entities(solid: cq.Solid) -> bytes:
    """The data section of a file with one product.

    It lacks the edges' traces on their faces, which readers find anew: that halves the time.
    """
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    writer = STEPControl_Writer()
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    Interface_Static.SetIVal_s("write.precision.mode", 0)
    for unit in "xstep.cascade.unit", "write.step.unit":
        Interface_Static.SetCVal_s(unit, "MM")
    writer.Transfer(solid.wrapped, STEPControl_ManifoldSolidBrep)
    with tempfile.TemporaryDirectory(prefix="drivecad-") as folder:
        path = Path(folder, "part.step")
        if writer.Write(str(path)) != IFSelect_RetDone:
            raise OSError("the STEP writer could not write to the temporary folder")
        text = path.read_bytes()
    return text[text.index(b"DATA;") + 5 : text.rindex(b"ENDSEC;")].replace(b"\r", b"").lstrip()
