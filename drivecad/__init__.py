"""Drivetrain parts and the checks that size them, from one design file.

The names here and in `drivecad.testing` are the public interface. The other modules are not.
"""

from drivecad.checks.result import Check, Quantity
from drivecad.design import Design, load, shipped_designs
from drivecad.elements.table import DesignError, Problem
from drivecad.explore.size import Change, Sized
from drivecad.explore.sweep import Swept
from drivecad.outputs.results import Results
from drivecad.outputs.solids import Part

__all__ = [
    "Change",
    "Check",
    "Design",
    "DesignError",
    "Part",
    "Problem",
    "Quantity",
    "Results",
    "Sized",
    "Swept",
    "load",
    "shipped_designs",
]
