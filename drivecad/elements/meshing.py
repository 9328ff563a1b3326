"""How finite elements are run."""

from typing import Annotated

from pydantic import Field

from drivecad.elements.table import Factor, Number, Table, Whole
from drivecad.elements.units import Unit


class FeaTable(Table):
    """How `drivecad fea` meshes a part, and what it asks of it."""

    element_size: Annotated[Number, Field(ge=0.05, le=500), Unit("mm")] | None = None
    """The largest element. Unless given, one that suits the part."""
    refinements: Annotated[Whole, Field(ge=0, le=4)] = 2
    """How often, at most, the mesh is refined at the fillets that have the highest stress."""
    memory: Annotated[Number, Field(ge=0.01, le=1e4), Unit("GB")] | None = None
    """The most that the solver may take. Unless given, what is free."""
    yield_safety: Factor = 1.1
    """The least safety against first yield anywhere, a fillet's root included."""
