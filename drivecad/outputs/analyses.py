"""Finite element results in an output folder, for the report. Only those of this design count."""

import contextlib
import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from drivecad.checks.chart import Chart, Panel, Series
from drivecad.checks.result import Check
from drivecad.outputs.results import FORMAT, Results, check_from_dict

MESHING_KEYS = "fea.element_size", "fea.refinements", "fea.memory"
# Keys that change neither a part, nor its loads, nor its limits.
_NEUTRAL = "export.", "drawings.", "catalogues.", "size.", *MESHING_KEYS


@dataclass(frozen=True)
class StoredAnalysis:
    """`pictures` has each caption with its PNG."""

    part: str
    found: dict[str, Any]
    checks: list[Check]
    charts: list[Chart]
    pictures: list[tuple[str, bytes]]


def fingerprint(results: Results) -> str:
    """Of every input, with the figures of its bearings and materials."""
    parameters = {k: v for k, v in results.parameters.items() if not k.startswith(_NEUTRAL)}
    text = json.dumps([results.kind, parameters, results.catalogue], sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()


def stored_analyses(folder: Path, results: Results) -> list[StoredAnalysis]:
    """A damaged one is left out like one of other parameters. Of one part's, the newest counts."""
    found: dict[str, StoredAnalysis] = {}
    for path in sorted(folder.glob("fea/*/results.json"), key=lambda own: own.stat().st_mtime):
        with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
            held = json.loads(path.read_bytes())
            if (held["format"], held["fingerprint"]) == (FORMAT, fingerprint(results)):
                found[held["part"]] = _read(path.parent, held)
    return [found[part] for part in sorted(found)]


def _read(folder: Path, held: dict[str, Any]) -> StoredAnalysis:
    charts = [
        Chart(
            **own
            | {
                "panels": [
                    Panel(**p | {"series": [Series(**s) for s in p["series"]]})
                    for p in own["panels"]
                ]
            }
        )
        for own in held["charts"]
    ]
    inside = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.png")}
    pictures = [(caption, inside[name].read_bytes()) for name, caption in held["pictures"].items()]
    return StoredAnalysis(
        held["part"], held, list(map(check_from_dict, held["checks"])), charts, pictures
    )
