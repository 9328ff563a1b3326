"""The power's path in each speed, and how fast everything turns."""

import math
from dataclasses import dataclass

from drivecad.assemblies.gearbox.names import Names
from drivecad.assemblies.gearbox.tables import MeshTable, SpeedTable
from drivecad.checks.duty import Duty
from drivecad.elements.table import refuse


@dataclass(frozen=True)
class Stage:
    """From one shaft or loose wheel to the next: by a mesh, or else by a coupling."""

    source: str
    target: str
    mesh: MeshTable | None = None
    driver: int = 0


@dataclass(frozen=True)
class Flow:
    """One speed.

    Attributes:
        turns: Signed, for each turn of the engine, of each shaft and loose wheel that is driven.
        locked: Those that two paths would turn at different speeds.
    """

    speed: SpeedTable
    turns: dict[str, float]
    path: list[Stage]
    locked: list[str]

    @property
    def input(self) -> str:
        return self.speed.input.partition(".")[0]

    @property
    def output_turns(self) -> float:
        return self.turns[self.path[-1].target if self.path else self.input]

    @property
    def overall_ratio(self) -> float:
        return 1 / abs(self.output_turns)

    @property
    def ratio(self) -> float:
        """Without the final drive."""
        own = (stage for stage in self.path if not (stage.mesh and stage.mesh.final))
        return math.prod(abs(self.turns[stage.source] / self.turns[stage.target]) for stage in own)


def trace(names: Names, speed: SpeedTable) -> Flow:
    """Raises DesignError if the output is not driven."""
    d = names.d
    joints = [(Stage(wheel, names.couplings[wheel][0]), 1.0) for wheel in speed.engage]
    joints += [(Stage(stage.target, stage.source), 1.0) for stage, _ in joints]
    for mesh in d.meshes:
        for driver, (own, mate) in enumerate((mesh.gears, mesh.gears[::-1])):
            stage = Stage(names.member(own), names.member(mate), mesh, driver)
            joints.append((stage, -names.gears[own].teeth / names.gears[mate].teeth))
    start, output = speed.input.partition(".")[0], d.output.spline.partition(".")[0]
    turns = {start: 1.0 if d.engine.rotation == "anticlockwise" else -1.0}
    paths: dict[str, list[Stage]] = {start: []}
    locked, queue = [], [start]
    for member in queue:
        for stage, ratio in (joint for joint in joints if joint[0].source == member):
            if stage.target not in turns:
                turns[stage.target], paths[stage.target] = (
                    ratio * turns[member],
                    [*paths[member], stage],
                )
                queue.append(stage.target)
            elif not math.isclose(turns[stage.target], ratio * turns[member]):
                locked.append(stage.target)
    if output not in turns:
        raise refuse(
            f"speeds.{speed.name}.engage",
            f"this speed has no path to the output. The engine turns only {', '.join(turns)}.",
        )
    return Flow(speed, turns, paths[output], list(dict.fromkeys(locked)))


@dataclass(frozen=True)
class Case:
    """A speed under its full torque, which is negative in overrun. The duty is the engine's."""

    flow: Flow
    torque: float
    duty: Duty

    def torque_in(self, member: str) -> float:
        """Unsigned, and without losses."""
        return abs(self.torque / self.flow.turns[member])

    def duty_of(self, member: str) -> Duty:
        """What is not driven may still be dragged round: it counts at the engine's speed."""
        return self.duty.geared(1 / abs(self.flow.turns.get(member, 1)))


def speed_cases(names: Names) -> list[Case]:
    """In each speed the lesser of what the engine gives and what the tyres hold."""
    d, flows = names.d, [trace(names, speed) for speed in names.d.speeds]
    cases = []
    for flow in flows:
        torque = d.engine.max_torque
        if car := d.vehicle:
            held = car.grip * car.lever
            torque = min(torque, held / (flow.overall_ratio * car.efficiency))
        backwards = flow.output_turns * flows[0].output_turns < 0
        name, speed = flow.speed.name, d.engine.mean_speed
        hours, coasting = d.duty.life * flow.speed.share / 100, d.duty.overrun_time / 100
        cases.append(Case(flow, torque, Duty(name, speed, (1 - coasting) * hours, backwards)))
        if d.duty.overrun:
            duty = Duty(f"{name} in overrun", speed, coasting * hours, not backwards)
            cases.append(Case(flow, -torque * d.duty.overrun / 100, duty))
    return cases
