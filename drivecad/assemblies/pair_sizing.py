"""The knobs of two gears in mesh."""

import math
from collections.abc import Iterator, Sequence

from drivecad.assemblies.knobs import Knob, Need, Remedy, Sizing, State, ladder
from drivecad.elements.series import MODULES, steps

_SHIFTS = 0, 0.2, 0.4


def mesh_knobs(sizing: Sizing, table: str, bevel: bool) -> Iterator[Knob]:
    """A quarter more or fewer teeth. A face is 5 modules to the pinion's diameter wide, or to what
    a bevel gear's cone allows."""
    module, teeth, width, shift = (
        f"{table}.{key}" for key in ("module", "teeth", "face_width", "profile_shift")
    )
    start, tolerance = sizing.start, sizing.tolerance
    (pinion, wheel), own = start[teeth], start[module]
    fewest, most_teeth = sizing.reach(teeth, max(min(pinion, 12), 0.75 * pinion), 1.25 * pinion)
    least, largest = sizing.reach(module, own / 2, 4 * own)

    def widths(state: State) -> Sequence[float]:
        size, counts = state[module], state[teeth]
        most = min(10 * size, size * math.hypot(*counts) / 6) if bevel else size * min(counts)
        low, high = sizing.reach(width, min(5 * size, most - 1), most)
        found = steps(max(low, 1), min(high, 2000), 1 if size >= 1 else 0.5)
        return sorted({*found, *([start[width]] if size == own else [])})

    pairs = [
        [first, second]
        for first in range(max(6, math.ceil(fewest)), int(min(400, most_teeth)) + 1)
        for second in range(6, 401)
        if abs(second / first * pinion / wheel - 1) <= tolerance + 1e-12
    ]
    yield ladder(module, sorted({own, *(m for m in MODULES if least <= m <= largest)}))
    yield Knob(width, widths)
    yield ladder(teeth, pairs, measure=lambda pair: pair[0] + pair[1] / 1e3)
    total = sum(start[shift])
    shifts = {start[shift][0]: list(start[shift])} | {
        x: [x, round(total - x, 6) + 0] for x in _SHIFTS if x != start[shift][0]
    }
    yield ladder(shift, [shifts[x] for x in sorted(shifts)], lightens=False)


def mesh_remedies(table: str) -> dict[str, str]:
    return {
        r"(root|flank)(_static)?_safety$": f"{table}.face_width {table}.module {table}.teeth",
        r"pinion\.(undercut|fillet_interference)$": f"{table}.profile_shift {table}.teeth",
        r"(undercut|fillet_interference|tip_thickness|contact_ratio)$": (
            f"{table}.teeth -{table}.profile_shift {table}.profile_shift"
        ),
        r"\.face_width$": f"-{table}.face_width {table}.module",
        rf"rim_thickness$|{table}\.bore$": f"{table}.teeth {table}.module",
    }


class PairSizing(Sizing):
    """A centre distance that is given stays, so only some modules and teeth can be had."""

    trim = "gears.face_width"

    def each_knob(self) -> Iterator[Knob]:
        return mesh_knobs(self, "gears", "gears.shaft_angle" in self.start)

    def implied(self, state: State) -> State:
        """Nearly, if the shifts do not sum to zero."""
        if "gears.helix_angle" not in self.start or "gears.centre_distance" in self.start:
            return {}
        teeth = sum(state["gears.teeth"]) / math.cos(math.radians(self.start["gears.helix_angle"]))
        modules = teeth / 2 + sum(state["gears.profile_shift"])
        return {"gears.centre_distance": round(state["gears.module"] * modules, 6)}

    def remedies(self, need: Need) -> Sequence[Remedy]:
        return self.from_table(mesh_remedies("gears"), need)
