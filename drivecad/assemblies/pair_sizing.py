"""The knobs of two gears in mesh."""

import math
from collections.abc import Iterator, Sequence

from drivecad.assemblies.knobs import Knob, Need, Remedy, Sizing, State, ladder
from drivecad.elements.series import MODULES, steps

_SHIFTS = 0, 0.2, 0.4


def mesh_knobs(start: State, table: str, tolerance: float, bevel: bool) -> Iterator[Knob]:
    """A quarter more or fewer teeth. A face is 5 modules to the pinion's diameter wide, or to what
    a bevel gear's cone allows."""
    module, teeth, width, shift = (
        f"{table}.{key}" for key in ("module", "teeth", "face_width", "profile_shift")
    )
    (pinion, wheel), own = start[teeth], start[module]

    def widths(state: State) -> Sequence[float]:
        size, counts = state[module], state[teeth]
        most = min(10 * size, size * math.hypot(*counts) / 6) if bevel else size * min(counts)
        found = steps(min(5 * size, most - 1), most, 1 if size >= 1 else 0.5)
        return sorted({*found, *([start[width]] if size == own else [])})

    pairs = [
        [first, second]
        for first in range(max(min(pinion, 12), math.ceil(0.75 * pinion)), int(1.25 * pinion) + 1)
        for second in range(6, 401)
        if abs(second / first * pinion / wheel - 1) <= tolerance + 1e-12
    ]
    yield ladder(module, sorted({own, *(m for m in MODULES if own / 2 <= m <= 4 * own)}))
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
        return mesh_knobs(self.start, "gears", self.tolerance, "gears.shaft_angle" in self.start)

    def remedies(self, need: Need) -> Sequence[Remedy]:
        return self.from_table(mesh_remedies("gears"), need)
