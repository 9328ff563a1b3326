"""All that a build needs of a part's solid, in a form that needs no CAD kernel."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from drivecad.geometry.facets import Facets
from drivecad.outputs.solids import Part
from drivecad.outputs.step import Entities

PREVIEW_TOLERANCE = 0.2  # mm, of the meshes in reports
_AGREES = 0.002  # mm


@dataclass(frozen=True)
class Product:
    """The meshes and entities are by "" for the part, and by "blank_" for its blank.

    Attributes:
        readings: Each key dimension's name, its wanted value and its measured one.
    """

    volume: float
    entities: Mapping[str, Entities]
    meshes: Mapping[str, Facets]
    preview: Facets
    readings: Sequence[tuple[str, float, float]]

    @property
    def faults(self) -> list[str]:
        return [
            f"{what}: measured {measured:.6g}, wanted {wanted:.6g}"
            for what, wanted, measured in self.readings
            if not abs(measured - wanted) <= _AGREES
        ]


def make(part: Part, tolerance: float) -> Product:
    from drivecad.geometry.inspection import inspect
    from drivecad.geometry.mesh import facets
    from drivecad.geometry.step import step_entities

    if not part.volume > 0:
        raise RuntimeError(f"{part.name} has no volume")
    entities = {"": Entities.read(step_entities(part.solid))}
    meshes = {"": part._facets(tolerance)}
    if blank := part.blank:
        entities["blank_"] = Entities.read(step_entities(blank))
        meshes["blank_"] = facets(part._blank_body, blank, tolerance)
    readings = inspect(part._layout.element.body, part.solid, part._helical_threads)
    preview = part._facets(PREVIEW_TOLERANCE) if tolerance < PREVIEW_TOLERANCE else meshes[""]
    return Product(part.volume, entities, meshes, preview, list(readings) if part.made else [])
