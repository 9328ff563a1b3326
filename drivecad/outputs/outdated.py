"""Which files in an output folder were made from other inputs than a design's."""

import contextlib
import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from drivecad.outputs.analyses import MESHING_KEYS, fingerprint
from drivecad.outputs.folder import OutputFolder
from drivecad.outputs.results import Results

_UNREADABLE = OSError, ValueError, KeyError, TypeError, AttributeError


def inputs_digest(results: dict[str, Any]) -> str:
    """Of all that a build or a drawing shows."""
    parameters = {k: v for k, v in results["parameters"].items() if not k.startswith(MESHING_KEYS)}
    text = json.dumps([results["design"], parameters, results["catalogue"]], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()


def holds_build_of(folder: Path, results: Results) -> bool:
    """Whether building again would change nothing but the report."""
    try:
        held = inputs_digest(json.loads((folder / "results.json").read_bytes()))
    except _UNREADABLE:
        return False
    return held == inputs_digest(results.to_dict())


def holds_whole_build(folder: Path, results: Results) -> bool:
    return holds_build_of(folder, results) and OutputFolder(folder, "build").is_whole()


def outdated(folder: Path, results: Results) -> Iterator[tuple[str, str]]:
    """Each set of files, with the command that renews it."""
    if (folder / "assembly.step").exists() and not holds_build_of(folder, results):
        yield "the solids and report.html", "build"
    drawn_from = OutputFolder(folder, "draw").made_from()
    if (folder / "drawings").exists() and drawn_from not in ("", inputs_digest(results.to_dict())):
        yield "the drawings, profiles and report.pdf", "draw"
    for path in sorted(folder.glob("fea/*/results.json")):
        with contextlib.suppress(*_UNREADABLE):
            if json.loads(path.read_bytes())["fingerprint"] != fingerprint(results):
                yield f"the files of fea/{path.parent.name}", "fea"
