"""CSV files for spreadsheets, in which text stays text."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any


def write_csv(path: Path, columns: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> None:
    """UTF-8 with a byte-order mark, which spreadsheets need to read it as such."""
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(_inert, columns))
        writer.writerows([_inert(row.get(column, "")) for column in columns] for row in rows)


def _inert(cell: Any) -> Any:
    """A spreadsheet takes text as a formula by its first sign, and may split it at a semicolon."""
    if not isinstance(cell, str):
        return cell
    pieces = cell.replace("\t", " ").split(";")
    return ";".join(f"'{p}" if p.lstrip(' "').startswith(tuple("=+-@\r\n")) else p for p in pieces)
