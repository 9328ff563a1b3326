"""Materials."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

from pydantic import AfterValidator, Field

from drivecad.elements.catalogue import Entry
from drivecad.elements.table import Number, Problem
from drivecad.elements.units import Unit

Strength = Annotated[Number, Field(ge=20, le=2500), Unit("MPa")]
BEARING_STEEL = 210e3, 0.3  # the modulus and Poisson's ratio of rings and rollers
BEARING_EXPANSION = 12.0  # µm/(m·K)


class Material(Entry):
    """A steel's strengths are those of a Ø16 test bar, and of the core if it is hardened."""

    catalogue: ClassVar[str] = "materials"

    group: Literal[
        "structural",
        "quenched_and_tempered",
        "case_hardening",
        "case_hardening_cr_ni_mo",
        "nitriding",
        "cast_iron",
        "aluminium",
        "other",
    ]
    """Selects the size factors and life curves. The first five are steels."""
    tensile_strength: Strength
    """Tensile strength."""
    yield_strength: Strength
    """Yield strength, or 0.2 % proof stress."""
    elastic_modulus: Annotated[Number, Field(ge=1000, le=1e6), Unit("MPa")]
    """Young's modulus."""
    poisson: Annotated[Number, Field(gt=0, lt=0.5)] = 0.3
    """Poisson's ratio."""
    density: Annotated[Number, Field(ge=500, le=25000), Unit("kg/m³")]
    """Density."""
    expansion: Annotated[Number, Field(ge=0.1, le=300), Unit("µm/(m·K)")] | None = None
    """Coefficient of thermal expansion."""
    pressure_limit: Strength | None = None
    """What it bears under a bolt's head. Unless given, its yield strength."""
    flank_limit: Strength | None = None
    """σHlim, for gears."""
    root_limit: Strength | None = None
    """σFlim, for gears."""
    root_convention: Literal["iso", "csn"] | None = None
    """Whose σFlim that is: ISO 6336 doubles it (Y_ST = 2), and ČSN 01 4686 does not."""

    @property
    def is_steel(self) -> bool:
        return self.group not in ("cast_iron", "aluminium", "other")

    @property
    def is_case_hardened(self) -> bool:
        return self.group in ("case_hardening", "case_hardening_cr_ni_mo")

    @property
    def is_surface_hardened(self) -> bool:
        return self.is_case_hardened or self.group == "nitriding"

    @property
    def shear_modulus(self) -> float:
        return self.elastic_modulus / (2 * (1 + self.poisson))

    def heated(self, temperature: float) -> "Material":
        """With the strengths that the FKM guideline leaves at a temperature in °C."""
        start, slope = (50, 4.5e-3) if self.group == "aluminium" else (100, 1.7e-3)
        left = max(0.1, min(1, 1 - slope * (temperature - start)))
        strengths = {
            key: left * getattr(self, key) for key in ("tensile_strength", "yield_strength")
        }
        return self.model_copy(update=strengths)

    def problems(self) -> Iterator[Problem]:
        if self.yield_strength > self.tensile_strength:
            yield Problem(
                "yield_strength", f"above the tensile strength ({self.tensile_strength:g} MPa)."
            )
        if self.is_steel and not 170e3 <= self.elastic_modulus <= 230e3:
            yield Problem("elastic_modulus", "a steel's is about 210000 MPa.")
        if self.root_limit and not self.root_convention:
            yield Problem("root_convention", 'needed with root_limit. Give "iso" or "csn".')
        if self.root_convention == "iso" and (self.root_limit or 0) > 600:
            yield Problem(
                "root_limit",
                "no steel in ISO 6336-5 reaches this. If the figure is σFE or follows "
                'ČSN 01 4686, set root_convention = "csn", so that it is not doubled.',
            )


def _with_gear_limits(material: Material) -> Material:
    if material.flank_limit is None or material.root_limit is None:
        raise ValueError("a gear's material needs flank_limit and root_limit, and this has none.")
    return material


MaterialKey = Annotated[Material, Material.key()]
GearMaterialKey = Annotated[MaterialKey, AfterValidator(_with_gear_limits)]
