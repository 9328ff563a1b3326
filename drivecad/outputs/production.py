"""Every part's product, made on all cores."""

import contextlib
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from drivecad.outputs.products import Product, make
from drivecad.outputs.study import Study
from drivecad.outputs.workers import CrashError, free_cores, on_cores

Progress = Callable[[str, int, int], None]
"""Called before each step, with what it is, how many are done, and how many there are."""
Done = TypeVar("Done")


class Steps:
    """Counts a command's steps for its progress, and runs some of them side by side."""

    def __init__(self, progress: Progress, count: int) -> None:
        self._progress, self._count, self._done = progress, count, 0
        self._cores = free_cores()

    def begin(self, name: str) -> None:
        self._progress(name, self._done, self._count)
        self._done += 1

    def run(self, jobs: Sequence[tuple[str, Callable[[], Done]]]) -> list[Done]:
        done = []
        with contextlib.closing(on_cores([job for _, job in jobs], self._cores)) as work:
            try:
                for name, _ in jobs:
                    self.begin(name)
                    done.append(next(work))
            except CrashError as error:
                error.add_note(f"at {jobs[error.job][0]}")
                raise
        return done


def produce(study: Study, steps: Steps) -> dict[str, Product]:
    """By part. It takes a step for each, and one more.

    Raises:
        RuntimeError: If a design that passes gives a solid that is not the one that was checked.
    """
    steps.begin("loading CadQuery")
    import cadquery  # noqa: F401  (before the workers fork, so that it loads only once)

    # Milling takes longest, so those parts start first.
    parts = sorted(study.parts, key=lambda part: -len(part._body.features))
    made = steps.run([(part.name, partial(make, part, study.tolerance)) for part in parts])
    products = {part.name: product for part, product in zip(parts, made, strict=True)}
    for name, product in products.items():
        if product.faults and study.results.passed:
            raise RuntimeError(f"the solid of {name} is wrong. Its {product.faults[0]}")
    return products
