"""The table that steers `drivecad size`."""

from collections.abc import Iterator
from fnmatch import fnmatchcase
from typing import Annotated, Any

from pydantic import Field, Strict, field_validator

from drivecad.elements.table import Number, Problem, Ratio, Table
from drivecad.elements.units import Unit


def matches(key: str, pattern: str) -> bool:
    return fnmatchcase(key, pattern) or fnmatchcase(key, f"{pattern}.*")


class SizeTable(Table):
    """What `drivecad size` may do. In a key, * stands for any text, and a table for all in it."""

    hold: Annotated[tuple[Annotated[str, Strict()], ...], Field(max_length=1000)] = ()
    """Keys that stay as they are."""
    bounds: dict[str, tuple[Number, Number]] = Field(default={})
    """By key: the least and the most, in its own unit. For a bearing its bore, for a spline or a
    thread its diameter, and for a list its first item."""
    ratio_tolerance: Annotated[Number, Field(ge=0, le=20), Unit("%")] = 2
    """How far other teeth may move a ratio."""
    ratios: dict[str, Ratio] = Field(default={})
    """For a gearbox, by speed: the ratio to find teeth for, without the final drive."""
    effort: Annotated[Number, Field(ge=0.01, le=100)] = 1
    """The factor on how many designs are tried."""

    @field_validator("bounds", mode="before")
    @classmethod
    def _by_dotted_keys(cls, bounds: Any) -> Any:
        def flat(table: dict[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
            for key, own in table.items():
                yield from (
                    flat(own, f"{prefix}{key}.") if isinstance(own, dict) else [(prefix + key, own)]
                )

        return dict(flat(bounds, "")) if isinstance(bounds, dict) else bounds

    def problems(self) -> Iterator[Problem]:
        for key, (low, high) in self.bounds.items():
            if low > high:
                yield Problem(f"bounds.{key}", "give the least first.")
