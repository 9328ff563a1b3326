"""The knobs of a gearbox's gears: modules, teeth, face widths and profile shifts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from drivecad.assemblies.gearbox.counts import Counter
from drivecad.assemblies.gearbox.tables import MeshTable
from drivecad.assemblies.gearbox.train import Train
from drivecad.assemblies.knobs import Knob, Move, Need, Remedy, Sizing, State, ladder
from drivecad.elements.series import MODULES, steps
from drivecad.elements.table import refuse

TEETH = "@teeth"  # the scale on every centre distance at the same modules
_SCALES = 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.15
_WIDEST = 16  # modules


@dataclass(frozen=True)
class GearKnobs:
    sizing: Sizing
    train: Train
    ratios: Mapping[str, float]
    _counts: dict[float, dict[str, int] | None] = field(default_factory=dict)

    def knobs(self) -> Iterator[Knob]:
        start = self.sizing.start
        for leader, keys in self._module_sets.items():
            scaled = ([start[key] * module / start[leader] for key in keys] for module in MODULES)
            yield ladder(
                leader, (own[0] for own in scaled if all(round(m, 9) in MODULES for m in own))
            )
        yield Knob(TEETH, lambda _: _SCALES)
        for group in self.train.groups:
            yield Knob(f"gears.{group[0]}.face_width", partial(self._widths, group))
        for name in self.train.gears:
            yield ladder(f"@shift.{name}", steps(-0.6, 0.7, 0.1), lightens=False)

    def first(self) -> dict[str, Any]:
        """Raises DesignError if no teeth give the wanted ratios."""
        if self._teeth(1) is None:
            counter = Counter(self.train, self.ratios)
            speed, error = max(counter.errors(counter.best()).items(), key=lambda item: item[1])
            raise refuse(
                f"size.ratios.{speed}" if speed in self.ratios else "size.ratios",
                f"the nearest teeth for these shafts leave {speed} {100 * error:.1f} % off. "
                "Raise size.ratio_tolerance, or ask for another ratio.",
            )
        return {TEETH: 1} | {f"@shift.{name}": shift for name, shift in self.train.shifts.items()}

    def repair(self, state: dict[str, Any]) -> None:
        start, train = self.sizing.start, self.train
        for leader, keys in self._module_sets.items():
            state |= {key: round(start[key] * state[leader] / start[leader], 9) for key in keys}
        if (counts := self._teeth(state[TEETH])) is None:
            state[TEETH], counts = 1, self._teeth(1) or {}
        shifted = {n: x for n, was in train.shifts.items() if (x := state[f"@shift.{n}"]) != was}
        state |= {f"gears.{name}.profile_shift": shift for name, shift in shifted.items()}
        state |= {f"gears.{name}.teeth": count for name, count in counts.items()}
        moved, seen = (
            shifted or any(counts[name] != g.teeth for name, g in train.names.gears.items()),
            set(),
        )
        for mesh in train.names.d.meshes:
            if mesh.centre_distance or (moved and train.axes(mesh) not in seen):
                state[f"meshes.{mesh.name}.centre_distance"] = self.distance(state, mesh)
            seen.add(train.axes(mesh))
        for first, *others in train.groups:
            wider = state[f"gears.{first}.face_width"] - start[f"gears.{first}.face_width"]
            state |= {key: start[key] + wider for key in (f"gears.{n}.face_width" for n in others)}

    def distance(self, state: State, mesh: MeshTable) -> float:
        first = mesh.gears[0]
        scale = state[TEETH] * self.module(state, first) / self.module(self.sizing.start, first)
        distance = self.train.meshes[mesh.name].distance
        return (
            distance if scale == 1 and mesh.centre_distance else float(round(scale * distance, 3))
        )

    def module(self, state: State, gear: str) -> float:
        return float(state[self._module_keys[gear]])

    def root(self, state: State, gear: str) -> float:
        """Nearly: a change of teeth may also change the shift."""
        tooth = self.train.gears[gear].tooth
        added = (state[f"gears.{gear}.teeth"] / tooth.teeth - 1) * tooth.pitch_diameter
        return float(tooth.root_diameter + added) * self.module(state, gear) / tooth.module

    def larger(self, gears: Sequence[str], factor: float = 1) -> Remedy:
        leaders = (
            lead
            for lead, keys in self._module_sets.items()
            if any(self._module_keys[g] in keys for g in gears)
        )
        return [Move(self.sizing.by_key[leader][0], 1, factor) for leader in leaders]

    def remedies(self, gear: str, need: Need) -> list[Remedy]:
        group, by_key = next(own for own in self.train.groups if gear in own), self.sizing.by_key
        more_teeth, what = [Move(by_key[TEETH][0])], need.id.rpartition(".")[2]
        if what.endswith("safety"):
            power = 0.5 if what.startswith("flank") else 1
            wider = [Move(by_key[f"gears.{group[0]}.face_width"][0], 1, need.factor(power, 1.3))]
            larger = self.larger([gear], need.factor(2.5 * power**0.5, 1.2))
            return [larger, wider] if need.excess ** (1 / power) > 1.6 else [wider, larger]
        if what in ("undercut", "fillet_interference", "tip_thickness"):
            return [
                [Move(by_key[f"@shift.{gear}"][0], -1 if what == "tip_thickness" else 1)],
                more_teeth,
            ]
        return [self.larger([gear]), more_teeth]

    @cached_property
    def _module_keys(self) -> dict[str, str]:
        """By gear: the key that gives its module."""
        gears = self.train.names.gears
        return {
            gear: next((f"gears.{n}.module" for n in group if gears[n].module), "teeth.module")
            for group in self.train.groups
            for gear in group
        }

    @cached_property
    def _module_sets(self) -> dict[str, list[str]]:
        """Keys that scale together, by the first: on one centre distance, or a ring of them."""
        train, sets = self.train, list[list[str]]()
        ring = len(train.distances) >= len(set(train.names.axis.values()))
        for pair in train.distances:
            gears = [
                g
                for mesh in train.names.d.meshes
                if ring or train.axes(mesh) == pair
                for g in mesh.gears
            ]
            keys = [self._module_keys[gear] for gear in gears]
            keys += [f"gears.{gear}.module" for gear in gears if train.names.gears[gear].module]
            joined = [own for own in sets if set(own) & set(keys)]
            sets = [own for own in sets if own not in joined]
            sets.append(list(dict.fromkeys(key for own in (*joined, keys) for key in own)))
        return {own[0]: own for own in sets}

    def _widths(self, group: list[str], state: State) -> list[float]:
        module, start = (
            self.module(state, group[0]),
            self.sizing.start[f"gears.{group[0]}.face_width"],
        )
        fewest = min(self.train.names.gears[gear].teeth for gear in group)
        usual = min(start, 5 * module), max(start, module * min(_WIDEST, fewest))
        low, high = self.sizing.reach(f"gears.{group[0]}.face_width", *usual)
        return steps(max(low, 1), min(high, 2000))

    def _teeth(self, scale: float) -> dict[str, int] | None:
        """None if a ratio would be off by more than the tolerance."""
        if scale not in self._counts:
            counter, own = (
                Counter(self.train, self.ratios, scale),
                {n: g.teeth for n, g in self.train.names.gears.items()},
            )
            counts = own if scale == 1 and not self.ratios else counter.best()
            self._counts[scale] = (
                counts
                if max(counter.errors(counts).values()) <= self.sizing.tolerance + 1e-12
                else None
            )
        return self._counts[scale]
