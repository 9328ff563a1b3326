"""The search for a light design that passes.

It grows what fails, all at once, as the machine's remedies say. Then it turns every knob down that
will go, and tries trades. It counts trials, never time, so each run ends at the same design.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, product

from drivecad.assemblies.knobs import Knob, Move, Remedy, State
from drivecad.explore.trials import Trial, Trials

_PATIENCE = 8  # rounds without a better design
_MOST_ROUNDS = 60
_STRIDES = 1.15, 1.05, 1  # factors by which knobs fall together; at 1 they fall a step
_MOST_SETTINGS = 6000  # of the knobs, for all to be tried


@dataclass
class Search:
    """`reasons` has, by key, the check that last raised it or kept it from falling."""

    trials: Trials
    reasons: dict[str, str] = field(default_factory=dict)

    def run(self) -> Trial:
        best = self._grown(self.trials.of(self.trials.first()), (), _MOST_ROUNDS)
        while not best.passes and self.trials.left and (nearer := self._nearer(best)):
            best = min(nearer, self._grown(nearer, (), _PATIENCE), key=Trial.rank)
        if self.trials.sizing.trim:
            best = self._every_setting(best)
        if best.passes:
            for stride in _STRIDES:
                best = self._trimmed(best, stride)
            best = self._traded(best)
        return best

    def _grown(
        self, trial: Trial, frozen: Collection[str], rounds: int, heaviest: float = float("inf")
    ) -> Trial:
        """The best design on the way. A remedy that has not helped gives way to the next."""
        best, valid, idle = trial, trial, 0
        turns: dict[str, int] = {}
        while rounds and trial.needs and idle < _PATIENCE and self.trials.left:
            if (state := self._remedied(trial, turns, frozen)) is None:
                if trial is valid:
                    break
                turns |= {need.id: turns.get(need.id, 0) + 1 for need in valid.needs}
                trial, idle = valid, idle + 1
                continue
            before = {need.id: need for need in trial.needs}
            trial, rounds = self.trials.of(state), rounds - 1
            for need in trial.needs:
                was = before.get(need.id)
                if (
                    was
                    and not need.refused
                    and need.case == was.case
                    and need.lack >= 0.995 * was.lack
                ):
                    turns[need.id] = turns.get(need.id, 0) + 1
            if not trial.refused:
                if trial.mass >= heaviest:
                    break
                valid = trial
            best, idle = (trial, 0) if trial.rank() < best.rank() else (best, idle + 1)
        return best

    def _remedied(
        self, trial: Trial, turns: dict[str, int], frozen: Collection[str]
    ) -> State | None:
        """With a remedy for each need. The worst need has the say over a knob."""
        state, ways = dict(trial.state), dict[str, int]()
        for need in trial.needs:
            remedies = list(self.trials.sizing.remedies(need))
            first = turns.get(need.id, 0) % max(1, len(remedies))
            for remedy in remedies[first:] + remedies[:first]:
                moves = [
                    m
                    for m in remedy
                    if m.knob.key not in frozen and ways.get(m.knob.key, m.way) == m.way
                ]
                values = [
                    (m, value)
                    for m in moves
                    if (value := self.trials.moved(trial.state, m)) is not None
                ]
                for move, value in values:
                    key, measure = move.knob.key, move.knob.measure
                    if key not in ways or move.way * (measure(value) - measure(state[key])) > 0:
                        state[key], ways[key] = value, move.way
                        self.reasons[key] = need.id
                if values:
                    break
        return state if ways else None

    def _nearer(self, best: Trial) -> Trial | None:
        """When the remedies have run out: one step of any knob that helps."""
        for knob, way in product(self.trials.sizing.knobs, (1, -1)):
            if (
                value := self.trials.moved(best.state, Move(knob, way))
            ) is not None and self.trials.left:
                trial = self.trials.of({**best.state, knob.key: value})
                if trial.rank()[0] < 0.98 * best.rank()[0]:
                    self.reasons[knob.key] = best.needs[0].id
                    return trial
        return None

    def _trimmed(self, best: Trial, stride: float) -> Trial:
        """Turn all knobs down together. Those that a failing check asks for go back, and stay."""
        groups = [[knob for knob in self.trials.sizing.knobs if knob.lightens]]
        while groups and self.trials.left:
            lowered = self._lowered(best, groups.pop(), stride)
            if not (knobs := list(lowered)):
                continue
            trial = self.trials.of({**best.state, **{k.key: v for k, v in lowered.items()}})
            if self._is_better(trial, best):
                best, groups = trial, [*groups, knobs]
            elif blamed := self._blamed(trial, knobs):
                groups.append([knob for knob in knobs if knob not in blamed])
            elif len(knobs) > 3:
                groups += [knobs[len(knobs) // 2 :], knobs[: len(knobs) // 2]]
        return best

    def _lowered(self, best: Trial, knobs: Sequence[Knob], stride: float) -> dict[Knob, object]:
        """One move for each key. A key that its neighbours push back up may still follow them."""
        found: dict[str, tuple[Knob, object]] = {}
        for knob in knobs:
            value = self.trials.moved(best.state, Move(knob, -1, stride))
            if knob.key not in found and value is not None:
                found[knob.key] = knob, value
        return dict(found.values())

    def _blamed(self, trial: Trial, lowered: Collection[Knob]) -> list[Knob]:
        blamed = []
        for need in trial.needs:
            for remedy in self.trials.sizing.remedies(need):
                raised = {move.knob.key for move in remedy if move.way > 0}
                if own := [knob for knob in lowered if knob.key in raised]:
                    blamed += own
                    self.reasons |= dict.fromkeys((knob.key for knob in own), need.id)
                    break
        return blamed

    def _traded(self, best: Trial) -> Trial:
        """Turn one knob down, and let others make up for it."""
        improved = True
        while improved:
            improved = False
            for knob in (knob for knob in self.trials.sizing.knobs if knob.lightens):
                while (
                    self.trials.left
                    and (value := self.trials.moved(best.state, Move(knob, -1))) is not None
                ):
                    reasons, lowered = (
                        dict(self.reasons),
                        self.trials.of({**best.state, knob.key: value}),
                    )
                    trial = (
                        self._grown(lowered, [knob.key], 4, best.mass)
                        if lowered.refused or lowered.mass < best.mass
                        else lowered
                    )
                    if not self._is_better(trial, best):
                        self.reasons = reasons | (
                            {knob.key: lowered.needs[0].id} if lowered.needs else {}
                        )
                        break
                    best, improved = trial, True
        return best

    def _every_setting(self, best: Trial) -> Trial:
        """For each setting of the others, the trim from the highest that is lighter, down."""
        sizing = self.trials.sizing
        (trim,) = sizing.by_key[sizing.trim or ""]
        for state in self._settings(
            [knob for knob in sizing.knobs if knob is not trim], best.state
        ):
            options = [v for v in trim.options(state) if self.trials.allows({**state, trim.key: v})]
            for value in reversed(
                self.trials.lighter(
                    state, trim.key, options, best.mass if best.passes else float("inf")
                )
            ):
                trial = self.trials.of({**state, trim.key: value}, counted=False)
                if self._is_better(trial, best):
                    best = trial
                elif trial.refused or not all(
                    any(_asks_down(r, trim) for r in sizing.remedies(n)) for n in trial.needs
                ):
                    break
        return best

    def _settings(self, knobs: Sequence[Knob], state: State) -> Iterator[State]:
        options = [
            [v for v in k.options(state) if self.trials.allows({**state, k.key: v})] for k in knobs
        ]
        count = min(math.prod(map(len, options)), round(_MOST_SETTINGS * self.trials.effort))
        for number, values in enumerate(islice(product(*options), count)):
            self.trials.show(number / count)
            yield {**state, **{knob.key: value for knob, value in zip(knobs, values, strict=True)}}

    @staticmethod
    def _is_better(trial: Trial, best: Trial) -> bool:
        return trial.passes and (not best.passes or trial.mass < best.mass - 1e-9)


def _asks_down(remedy: Remedy, knob: Knob) -> bool:
    return any(move.knob is knob and move.way < 0 for move in remedy)
