"""Pitting and root strength of spur and helical gears, by ISO 6336-2 and -3:2019, method B."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from drivecad.checks import gear_life
from drivecad.checks.cylindrical_factors import MeshFactors, virtual_teeth
from drivecad.checks.load_factor import transverse_factor
from drivecad.checks.result import Check, Quantity, Subject, Working, safety, within_range
from drivecad.checks.tooth_root import RootForm, root_form
from drivecad.checks.tooth_strength import Level, Terms, factor, life_check
from drivecad.elements.involute import InvoluteTooth
from drivecad.elements.rack import Rack

_MODIFICATION = {"none": 1.2, "by_experience": 1.07, "optimised": 1.0}  # f_ZCa
_IDLER_STATIC = 0.82  # Y_M at the static end, for a mean stress ratio of 0.7
_ROOT_STRESS = "σ_F = F_t / (b · m_n) · Y_F · Y_S · Y_β · Y_B · K_A · K_v · K_Fβ · K_Fα"
_CONTACT_STRESS = (
    "σ_H = Z_B · σ_H0 · √(K_A · K_v · K_Hβ · K_Hα), "
    "σ_H0 = Z_H · Z_E · Z_ε · Z_β · √(F_t / b · (1 / d_1 + 1 / d_2))"
)
_ROOT_SAFETY = "S_F = σ_FE · Y_δ · Y_R · Y_M · Y_X · Y_N / σ_F"
_FLANK_SAFETY = "S_H = σ_Hlim · Z_LvR · Z_N / σ_H"


@dataclass(frozen=True)
class MeshLoad:
    """One case: F_t, teeth a minute, for how long, and the shafts' tilt in the plane of action."""

    case: str
    force: float
    mesh_rate: float
    hours: float
    tilt: float = 0


@dataclass(frozen=True)
class Stressed:
    """What one load on a mesh does to one of its gears."""

    root: Level
    flank: Level
    film: float


@dataclass(frozen=True)
class RatedMesh:
    """A mesh with its oil's viscosity at 40 °C."""

    factors: MeshFactors
    rack: Rack
    viscosity: float
    application_factor: float

    @cached_property
    def contact_terms(self) -> Terms:
        mesh, ratio = self.factors.mesh, self.factors.contact_ratio
        tooth, working, overlap = mesh.teeth[0], mesh.working_angle, min(1, mesh.overlap_ratio)
        zone = (
            2
            * math.cos(tooth.base_helix)
            / (math.cos(tooth.transverse_angle) ** 2 * math.tan(working))
        )
        compliance = sum((1 - m.poisson**2) / m.elastic_modulus for m in self.factors.materials)
        return {
            "Z_H": Quantity(math.sqrt(zone)),
            "Z_E": Quantity(1 / math.sqrt(math.pi * compliance), "MPa^0.5"),
            "Z_ε": Quantity(math.sqrt((4 - min(ratio, 2.5)) / 3 * (1 - overlap) + overlap / ratio)),
            "Z_β": Quantity(1 / math.sqrt(math.cos(mesh.helix))),
        }

    def nominal_contact_stress(self, force: float) -> float:
        mesh = self.factors.mesh
        curvature = sum(1 / tooth.pitch_diameter for tooth in mesh.teeth)
        return math.prod(z.value for z in self.contact_terms.values()) * math.sqrt(
            force / mesh.width * curvature
        )

    def single_pair(self, index: int) -> float:
        """Z_B or Z_D."""
        mesh = self.factors.mesh
        own, mate = mesh.at_pitch(index), mesh.at_pitch(1 - index)
        inward = min(mesh.base_pitch - mesh.reach(index), 0.99 * own)
        spur = max(1, math.sqrt(own * mate / ((own - inward) * max(mate + inward, mate / 100))))
        helical = math.sqrt(_MODIFICATION[self.factors.rating.flank_modification])
        return spur + min(1, mesh.overlap_ratio) * (helical - spur)

    @cached_property
    def forms(self) -> list[RootForm]:
        """On the virtual spur gear, with the load at the outer point of single contact."""
        found = []
        for index, tooth in enumerate(self.factors.mesh.teeth):
            teeth = virtual_teeth(self.factors.mesh, index)
            tip = teeth * tooth.module + tooth.tip_diameter - tooth.pitch_diameter
            # The worse way to make the backlash is to sink the hob: the generating shift x_E.
            sunk = tooth.thinning * math.cos(tooth.helix) / (2 * math.tan(tooth.pressure_angle))
            shift = tooth.shift - sunk / tooth.module
            spur = replace(tooth, teeth=teeth, shift=shift, tip_diameter=tip, helix=0, thinning=0)
            ratio = self._virtual_ratio
            roll = spur.roll(tip) - 2 * math.pi / teeth * (ratio - (1 if ratio < 2 else 2))
            found.append(root_form(spur, spur.base_diameter * math.hypot(1, max(roll, 0))))
        return found

    @cached_property
    def root_terms(self) -> list[Terms]:
        mesh, ratio = self.factors.mesh, self._virtual_ratio
        overlap = min(1, mesh.overlap_ratio)
        sharing = math.sqrt((1 - overlap) / (1 if ratio < 2 else 2) + overlap / ratio)  # f_ε
        helix = (1 - overlap * min(math.degrees(mesh.helix), 30) / 120) / math.cos(mesh.helix) ** 3
        return [
            {
                "Y_F": Quantity(sharing * form.form_factor),
                "Y_S": Quantity(form.stress_correction),
                "Y_β": Quantity(helix),
                "Y_B": Quantity(
                    1.6 * math.log(2.242 * tooth.depth / rim) if rim < 1.2 * tooth.depth else 1
                ),
            }
            for form, tooth, rim in zip(self.forms, mesh.teeth, self.factors.rims, strict=True)
        ]

    def nominal_root_stress(self, index: int, force: float) -> float:
        shape = math.prod(y.value for y in self.root_terms[index].values())
        return force / (self._root_width(index) * self.factors.mesh.teeth[0].module) * shape

    def stressed(self, load: MeshLoad) -> list[Stressed]:
        """For each of the two gears."""
        own, mesh, pins = self.factors, self.factors.mesh, self.factors.rating.factors
        line = self.application_factor * load.force / mesh.width
        k_v = factor(pins, "dynamic", own.dynamic(line, load.mesh_rate))
        shock = self.application_factor * k_v.value
        k_beta = [
            factor(pins, "face_load", k) for k in own.face_load(line * k_v.value, shock * load.tilt)
        ]
        limits = (
            own.total_ratio / (own.contact_ratio * self.contact_terms["Z_ε"].value ** 2),
            own.total_ratio / (0.25 * own.contact_ratio + 0.75),
        )
        peak, stiffness = line * k_v.value * k_beta[0].value, own.stiffnesses(line)[1]
        computed = (
            transverse_factor(own.total_ratio, own.pitch_error, peak, most, stiffness)
            for most in limits
        )
        k_alpha = [factor(pins, "transverse_load", k) for k in computed]
        common = {
            "F_t": Quantity(load.force, "N"),
            "K_A": Quantity(self.application_factor),
            "K_v": k_v,
        }
        nominal = self.nominal_contact_stress(load.force)
        first = mesh.teeth[0]
        speed = math.pi * first.pitch_diameter / first.teeth * load.mesh_rate / 60e3
        softer = min(material.flank_limit or 0 for material in own.materials)
        film = math.prod(
            gear_life.film_factors(
                softer, self.viscosity, speed, self.rack.flank_roughness, mesh.curvature_radius
            )
        )
        found = []
        for index, tooth in enumerate(mesh.teeth):
            cycles, single = 60 * load.hours * load.mesh_rate / tooth.teeth, self.single_pair(index)
            root = (
                self.nominal_root_stress(index, load.force)
                * shock
                * k_beta[1].value
                * k_alpha[1].value
            )
            contact = single * nominal * math.sqrt(shock * k_beta[0].value * k_alpha[0].value)
            at_root = common | {
                "b": Quantity(self._root_width(index), "mm"),
                "m_n": Quantity(tooth.module, "mm"),
            }
            at_root |= self.root_terms[index] | {
                "K_Fβ": k_beta[1],
                "K_Fα": k_alpha[1],
                "σ_F": Quantity(root, "MPa"),
            }
            at_flank = (
                common
                | self.contact_terms
                | {f"d_{n}": Quantity(t.pitch_diameter, "mm") for n, t in enumerate(mesh.teeth, 1)}
                | {"b": Quantity(mesh.width, "mm"), "σ_H0": Quantity(nominal, "MPa")}
            )
            at_flank |= {
                "Z_B": Quantity(single),
                "K_Hβ": k_beta[0],
                "K_Hα": k_alpha[0],
                "σ_H": Quantity(contact, "MPa"),
            }
            found.append(
                Stressed(
                    Level(load.case, root, cycles, at_root),
                    Level(load.case, contact, cycles, at_flank),
                    film,
                )
            )
        return found

    def out_of_range(self, index: int) -> str | None:
        if not self.factors.materials[index].is_steel:
            return "The life curves are for steel gears."
        if self.factors.contact_ratio > 2.5 or self.rack.pressure_angle > 25:
            return "ISO 6336 holds up to a contact ratio of 2.5 and a pressure angle of 25°."
        if not 1 <= (notch := self.forms[index].notch_parameter) < 8:
            return f"Y_S holds for q_s from 1 to 8, and this root's is {notch:.2f}."
        return None

    @property
    def _virtual_ratio(self) -> float:
        return self.factors.contact_ratio / math.cos(self.factors.mesh.teeth[0].base_helix) ** 2

    def _root_width(self, index: int) -> float:
        """A wider gear's root carries over one module more at the most."""
        mesh = self.factors.mesh
        return min(mesh.gears[index].face_width, mesh.width + mesh.teeth[0].module)


def rate_gear(
    subject: Subject,
    loads: Sequence[tuple[RatedMesh, int, Stressed]],
    reversals: float,
    idler: bool = False,
) -> Iterator[Check]:
    """One gear under every load on each of its meshes, in which it has the given index."""
    mesh, index, _ = max(loads, key=lambda load: load[2].root.stress)
    material, form, rating = mesh.factors.materials[index], mesh.forms[index], mesh.factors.rating
    tooth: InvoluteTooth = mesh.factors.mesh.teeth[index]
    outside = next(filter(None, (each.out_of_range(at) for each, at, _ in loads)), None)
    running = [stressed for _, _, stressed in loads if stressed.root.cycles]
    influences = {
        "Y_δ": Quantity(gear_life.notch_sensitivity(material, form.notch_parameter)),
        "Y_R": Quantity(gear_life.root_surface_factor(material, mesh.rack.root_roughness)),
        "Y_M": Quantity(gear_life.mean_stress_factor(math.inf if idler else reversals)),
        "Y_X": Quantity(gear_life.root_size_factor(material, tooth.module)),
    }
    film = min((stressed.film for stressed in running), default=1)
    root = gear_life.root_curve(
        material, math.prod(y.value for y in influences.values()), form.stress_correction
    )
    if idler:
        static = _IDLER_STATIC * root.static
        root = replace(root, static=static, endurance=min(root.endurance, 0.99 * static))
    flank = gear_life.flank_curve(material, film)
    of_root = {"σ_FE": Quantity(gear_life.root_strength(material), "MPa"), **influences}
    of_flank = {"σ_Hlim": Quantity(material.flank_limit or 0, "MPa"), "Z_LvR": Quantity(film)}
    for side, curve, least, part, formula, life, inputs in (
        ("root", root, rating.root_safety, 3, _ROOT_STRESS, _ROOT_SAFETY, of_root),
        ("flank", flank, rating.flank_safety, 2, _CONTACT_STRESS, _FLANK_SAFETY, of_flank),
    ):
        method = f"ISO 6336-{part}:2019 method B"
        highest: Level = max(
            (getattr(load[2], side) for load in loads), key=lambda level: level.stress
        )
        how = Working(
            f"{method}, static",
            f"S = σ_G,stat / σ, {formula}",
            highest.terms | {"σ_G,stat": Quantity(curve.static, "MPa")},
        )
        value = safety(curve.static, highest.stress)
        yield within_range(
            subject.under(highest.case).at_least(f"{side}_static_safety", value, least, "", how),
            outside,
        )
        if running:
            how = Working(
                f"{method}; life by Miner's rule (ISO 6336-6)", f"{life}, {formula}", inputs
            )
            levels = [getattr(stressed, side) for stressed in running]
            symbol = "Y_N" if side == "root" else "Z_N"
            yield within_range(
                life_check(subject, f"{side}_safety", curve, levels, symbol, least, how), outside
            )
