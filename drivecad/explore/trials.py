"""Designs tried in a search: each checked and weighed once, within the user's holds and bounds."""

import difflib
import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from drivecad.assemblies.knobs import Move, Need, Sizing, State
from drivecad.assemblies.size_table import matches
from drivecad.checks.result import Check, severity
from drivecad.designfile.reader import Draft, Source
from drivecad.elements.series import size_of
from drivecad.elements.table import DesignError, Problem, refuse

_CHECKS = 50_000  # that a search may run, at an effort of 1
_LEAST_COST = 60  # checks, that reading a design takes as long as


@dataclass(frozen=True)
class Trial:
    """`changes` is what differs from the design. What is not checked is a need too."""

    state: State
    changes: State
    needs: Sequence[Need]
    mass: float = math.inf

    @property
    def refused(self) -> bool:
        return self.mass == math.inf

    @property
    def passes(self) -> bool:
        return not self.needs

    def rank(self) -> tuple[float, float]:
        """The lower the better: how far it is from passing, and then its mass."""
        short = sum(0.05 + math.log(min(need.excess, 20)) for need in self.needs)
        return math.inf if self.refused else short, self.mass


class Trials:
    def __init__(
        self,
        draft: Draft,
        source: Source,
        sizing: Sizing,
        progress: Callable[[str, int, int], None],
    ) -> None:
        self._draft, self.sizing, self._progress = draft, sizing, progress
        self._table = table = source.machine.size
        self.effort, self.count, self._shown = table.effort, 0, 0
        self._budget, self._spent = round(table.effort * _CHECKS), 0
        self._tried: dict[str, Trial] = {}
        self._masses: dict[str, float] = {}
        self._implied = sizing.implied(sizing.first())
        known = [*sizing.start, *sizing.repaired(sizing.first()), *self._implied]
        for name, patterns in ("hold", table.hold), ("bounds", table.bounds):
            for pattern in (p for p in patterns if not any(matches(key, p) for key in known)):
                near = difflib.get_close_matches(pattern, known, 1)
                hint = f' Did you mean "{near[0]}"?' if near else ""
                raise refuse(f"size.{name}", f'"{pattern}" matches no key of this design.{hint}')

    @property
    def left(self) -> bool:
        return self._spent < self._budget

    def show(self, share: float) -> None:
        """Progress never falls."""
        self._shown = max(self._shown, min(999, int(1000 * share)))
        self._progress(f"{self.count} designs tried", self._shown, 1000)

    def first(self) -> State:
        """The design's own values, or the nearest within their bounds."""
        state = dict(self.sizing.first())
        for knob in self.sizing.knobs:
            if not self._within(knob.key, state[knob.key]):
                inside = [value for value in knob.options(state) if self._within(knob.key, value)]
                now = knob.measure(state[knob.key])
                state[knob.key] = min(
                    inside, key=lambda v: abs(knob.measure(v) - now), default=state[knob.key]
                )
        if broken := self._broken(self._whole(state)):
            raise refuse(
                "size.bounds",
                f"no standard size of {broken} was found within the holds and bounds. "
                "Give it such a value in the design, and size that.",
            )
        return state

    def moved(self, state: State, move: Move) -> Any:
        """The knob's next value, if there is one that is allowed."""
        for factor, more in dict.fromkeys([(move.factor, move.more), (1, 0)]):
            value = move.knob.stepped(state, move.way, factor, more)
            if value is not None and self.allows({**state, move.knob.key: value}):
                return value
        return None

    def allows(self, state: State) -> bool:
        limited = self._table.hold or self._table.bounds
        return not limited or not self._broken(self._whole(state))

    def _whole(self, state: State) -> State:
        repaired = self.sizing.repaired(state)
        return {**self.sizing.implied(repaired), **repaired}

    def of(self, state: State, counted: bool = True) -> Trial:
        repaired = self.sizing.repaired(state)
        if not self.allows(state):
            return Trial(state, {}, [Need("size", "held or bounded", refused=True)])
        state, changes = {key: repaired[key] for key in state}, self._changes(repaired)
        if (name := repr(sorted(changes.items()))) not in self._tried:
            self.count += 1
            self._tried[name] = self._tried_out(state, changes, counted)
            self.show(self._spent / self._budget)
        found = self._tried[name]
        return Trial(state, found.changes, found.needs, found.mass)

    def lighter(self, state: State, key: str, options: Sequence[Any], mass: float) -> Sequence[Any]:
        """Those of a key's rising values with which the design weighs less, or is refused."""

        def weight(value: Any) -> float:
            source, _, _ = self._read(self._changes(self.sizing.repaired({**state, key: value})))
            return source.machine.mass() if source else math.inf

        return (
            options[: bisect_left(options, mass - 1e-9, key=weight)]
            if options and weight(options[0]) < mass
            else ()
        )

    def _tried_out(self, state: State, changes: State, counted: bool) -> Trial:
        source, changes, problems = self._read(changes)
        if source is None:
            self._spent += _LEAST_COST * counted
            return Trial(state, changes, [Need(p.key, p.cause, refused=True) for p in problems])
        checks = [own for own in source.machine.findings() if isinstance(own, Check)]
        self._spent += (_LEAST_COST + len(checks)) * counted
        unmet = sorted((check for check in checks if check.status != "pass"), key=severity)
        return Trial(state, changes, [_need(check) for check in unmet], source.machine.mass())

    def _read(self, changes: State) -> tuple[Source | None, State, Sequence[Problem]]:
        """With each follower moved as far as a rule asks."""
        if broken := self._broken(changes):
            return None, changes, [Problem(broken, "held or bounded")]
        for _ in range(8):
            try:
                return self._draft.read(changes), changes, ()
            except DesignError as error:
                problems = error.problems
            asked = {
                p.key: math.ceil(p.suggestion)
                for p in sorted(problems, key=lambda p: p.suggestion or 0)
                if p.key in self.sizing.followers and p.suggestion
            }
            if not asked or self._broken(asked):
                break
            changes = {**changes, **asked}
        return None, changes, problems

    def _changes(self, state: State) -> State:
        start = self.sizing.start
        return {
            key: value for key, value in state.items() if key[0] != "@" and value != start.get(key)
        }

    def _broken(self, state: State) -> str | None:
        """A key that is held and has changed, or is out of its bounds."""
        if not (self._table.hold or self._table.bounds):
            return None
        moved = (key for key in self._changes(state) if state[key] != self._implied.get(key))
        held = (key for key in moved if any(matches(key, own) for own in self._table.hold))
        return next(held, None) or next(
            (key for key, value in state.items() if not self._within(key, value)), None
        )

    def _within(self, key: str, value: Any) -> bool:
        for pattern, (low, high) in self._table.bounds.items():
            if matches(key, pattern):
                size = (
                    self.sizing.bearings[value].bore
                    if value in self.sizing.bearings
                    else size_of(value)
                )
                if not low <= size <= high:
                    return False
        return True


def _need(check: Check) -> Need:
    if check.value is None or check.limit is None or check.utilisation is None:
        return Need(check.id, check.case)
    return Need(check.id, check.case, check.utilisation, abs(check.value - check.limit))
