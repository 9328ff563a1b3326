"""A gearbox's checks: ratios, teeth, shafts, bearings, joints, and going together."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from drivecad.assemblies.gearbox.casing_checks import rate_casing
from drivecad.assemblies.gearbox.flow import Case, speed_cases
from drivecad.assemblies.gearbox.joints import rate_joints
from drivecad.assemblies.gearbox.layout import Layout
from drivecad.assemblies.gearbox.loads import Frames, Loaded, mesh_forces
from drivecad.assemblies.gearbox.ratios import ratio_values
from drivecad.assemblies.gearbox.shafts import rate_bearings, rate_shafts
from drivecad.assemblies.gearbox.shift_checks import rate_shifting
from drivecad.assemblies.gearbox.teeth import rate_teeth
from drivecad.assemblies.gearbox.together import going_together
from drivecad.assemblies.gearbox.whole import Whole
from drivecad.checks.duty import Service
from drivecad.checks.result import Finding, Subject


@dataclass(frozen=True)
class Rating:
    whole: Whole

    @property
    def layout(self) -> Layout:
        return self.whole.layout

    def findings(self) -> Iterator[Finding]:
        layout, frames, loaded = self.layout, self.frames, self.loaded
        yield from ratio_values(layout.d, self.driving)
        yield from self._places()
        yield from rate_teeth(layout, loaded, self.service)
        yield from rate_shafts(frames, loaded, self.service)
        yield from rate_bearings(frames, loaded, self.service)
        yield from rate_joints(layout, loaded, self.service)
        yield from rate_shifting(self.whole, self.driving, self.service)
        if self.whole.casing:
            yield from rate_casing(self.whole.casing, loaded)
        yield from going_together(self.whole, self.driving)

    @cached_property
    def frames(self) -> Frames:
        return Frames(self.layout)

    @cached_property
    def loaded(self) -> list[Loaded]:
        each = ((case, list(mesh_forces(self.layout, case))) for case in self.cases)
        return [Loaded(case, forces, self.frames.solve(case, forces)) for case, forces in each]

    @cached_property
    def cases(self) -> list[Case]:
        return speed_cases(self.layout.names)

    @property
    def driving(self) -> list[Case]:
        return [case for case in self.cases if case.torque > 0]

    @cached_property
    def service(self) -> Service:
        d = self.layout.d
        spectrum = [
            (load / 100, time / 100) for load, time in zip(d.duty.loads, d.duty.times, strict=True)
        ]
        return replace(d.limits.service(d.duty), spectrum=spectrum)

    def _places(self) -> Iterator[Finding]:
        """A shaft's centre distance is that of its first mesh with an earlier shaft."""
        layout, order = self.layout, list(self.layout.shafts)
        for mesh in reversed(layout.d.meshes):
            later = max((layout.names.shaft_of[gear] for gear in mesh.gears), key=order.index)
            yield Subject(later, later).value(
                "centre_distance", layout.train.meshes[mesh.name].distance, "mm"
            )
        for name, centre in layout.train.centres.items():
            for what, at in ("x", centre.real), ("y", centre.imag), ("z", layout.offset(name)):
                yield Subject(name, name).value(what, at, "mm")
