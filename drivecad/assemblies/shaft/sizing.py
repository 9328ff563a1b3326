"""The knobs of a `shaft`: its sections' diameters, and its bearings."""

from collections.abc import Iterator, Sequence
from typing import Any

from drivecad.assemblies.knobs import Knob, Move, Need, Remedy, Sizing, State
from drivecad.assemblies.section_sizing import Chain
from drivecad.assemblies.size_table import SizeTable
from drivecad.elements.bearing import Bearing


class ShaftSizing(Sizing):
    """Lengths stay, as loads may be placed by them."""

    def __init__(
        self, start: State, bearings: Sequence[Bearing], table: SizeTable, sections: Sequence[Any]
    ) -> None:
        super().__init__(start, bearings, table)
        self.chain = Chain(self, "shaft.sections", sections)

    def each_knob(self) -> Iterator[Knob]:
        return self.chain.knobs()

    def repaired(self, state: State) -> State:
        self.chain.repair(found := dict(state), {}, {})
        return found

    def remedies(self, need: Need) -> Sequence[Remedy]:
        first, *rest = need.id.split(".")
        if (seat := self.chain.index(first)) is not None and rest[-1] in ("life", "static_safety"):
            return [[Move(knob, 1, need.factor(3))] for knob in self.by_key[self.chain.key(seat)]]
        if (
            len(rest) > 1
            and (index := self.chain.index(rest[1 if need.refused else 0])) is not None
        ):
            return self.chain.at_notch(index, need)
        return self.chain.stiffer(need)
