"""The command line."""

import contextlib
import gc
import io
import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from importlib import metadata
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

from drivecad.design import load, shipped_designs
from drivecad.designfile.layers import parse_setting
from drivecad.designfile.template import write_copy
from drivecad.elements.table import DesignError, Problem
from drivecad.outputs.results import Results, check_from_dict, to_json
from drivecad.outputs.terminal import show_analysis, show_results

FAILED, BAD_INPUT, OUR_FAULT, INTERRUPTED = 1, 2, 3, 130

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

DesignName = Annotated[
    str, typer.Argument(metavar="DESIGN", help="A TOML file, or a shipped design's name.")
]
Folder = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.")]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Set a dotted key to a TOML value. Repeatable."
    ),
]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"drivecad {metadata.version('drivecad')}")
        raise typer.Exit


@app.callback()
def _overview(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Drivetrain parts and the checks that size them, from one design file.

    Exit status: 0 no check fails, 1 a check fails, 2 bad input, 3 a fault in drivecad.
    """


@app.command("list")
def list_designs() -> None:
    """List the shipped designs."""
    designs = [load(name) for name in shipped_designs()]
    width = max(len(design.name) for design in designs)
    for design in designs:
        print(f"{design.name:{width}}  {design.kind:12} {design.description}")


@app.command()
def new(
    name: Annotated[str, typer.Argument(metavar="NAME", help="A shipped design.")],
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The file to create.")],
    settings: Settings = None,
) -> None:
    """Write a commented copy of a shipped design, to edit."""
    write_copy(name, file, _overrides(settings))
    print(f"Wrote {file}. Edit it, then run: drivecad check {file}")


@app.command()
def check(
    design: DesignName,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print only the results, as JSON.")
    ] = False,
    settings: Settings = None,
) -> None:
    """Run the checks, without building solids."""
    results = load(design, _overrides(settings)).check()
    if as_json:
        sys.stdout.write(to_json(results.to_dict()))
    else:
        show_results(_console(), results)
    _exit_with(results)


@app.command()
def build(design: DesignName, output: Folder = Path("out"), settings: Settings = None) -> None:
    """Run the checks, and write the solids as STEP and STL, with the results and the report."""
    loaded = load(design, _overrides(settings))
    with _progress() as progress:
        results = loaded.build(output, progress=progress)
    show_results(_console(), results)
    files = "assembly.step, results.json, report.html and bom.csv"
    print(f"Wrote {len(loaded.parts)} parts, {files} to {output}")
    _exit_with(results)


@app.command()
def draw(design: DesignName, output: Folder = Path("out"), settings: Settings = None) -> None:
    """Run the checks, and write the drawings, the teeth's profiles and the report as a PDF."""
    loaded = load(design, _overrides(settings))
    with _progress() as progress:
        results = loaded.draw(output, progress=progress)
    show_results(_console(), results)
    print(f"Wrote report.pdf and the drawings to {output}")
    _exit_with(results)


@app.command()
def fea(
    design: DesignName,
    part: Annotated[str, typer.Option(metavar="NAME", help="A shaft, the hub or the housing.")],
    output: Folder = Path("out"),
    settings: Settings = None,
) -> None:
    """Run finite elements on a part, and write decks for CalculiX and Abaqus."""
    loaded = load(design, _overrides(settings))
    with _progress() as progress:
        found = loaded.fea(part, output, progress=progress)
    results = loaded.check()
    own = replace(
        results,
        design=f"By finite elements, {found['part']}",
        checks=[*map(check_from_dict, found["checks"])],
        values={},
        catalogue={},
    )
    show_analysis(_console(), found)
    show_results(_console(), own)
    if not results.passed:
        print(f"The design's own checks FAIL ({results.tally}): run drivecad check.")
    print(f"Wrote decks, VTU files and results.json to {output / 'fea' / part}")
    _exit_with(own)


def main() -> None:
    gc.freeze()  # what was imported lives to the end: sweeping it takes a tenth of a check
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # some consoles lack Ø and Greek letters
    with _exit_statuses():
        app(prog_name="drivecad")


@contextlib.contextmanager
def _exit_statuses() -> Iterator[None]:
    try:
        yield
    except DesignError as error:
        for problem in error.problems:
            print(f"error: {problem}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except Exception as error:
        if isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):
            sys.exit(INTERRUPTED)  # the kernel turns Ctrl-C during its import into an ImportError
        if os.environ.get("DRIVECAD_DEBUG"):
            raise
        where = "".join(f" {note}" for note in getattr(error, "__notes__", ()))
        print(
            f"drivecad failed{where}: {type(error).__name__}: {error}\n"
            "This is a fault in drivecad or its installation, not in your design. "
            "Set DRIVECAD_DEBUG=1 for the details.",
            file=sys.stderr,
        )
        sys.exit(OUR_FAULT)


def _overrides(settings: list[str] | None) -> dict[str, Any]:
    overrides: dict[str, Any] = {}
    problems: list[Problem] = []
    for setting in settings or ():
        try:
            key, value = parse_setting(setting)
            overrides.pop(key, None)  # the last one counts, and comes last
            overrides[key] = value
        except DesignError as error:
            problems += error.problems
    if problems:
        raise DesignError(problems)
    return overrides


def _console(stderr: bool = False) -> Console:
    return Console(stderr=stderr, soft_wrap=True, highlight=False, markup=False)


@contextlib.contextmanager
def _progress() -> Iterator[Callable[[str, int, int], None]]:
    console = _console(stderr=True)
    if not console.is_terminal:
        yield lambda step, done, total: console.print(f"[{done + 1}/{total}] {step}")
        return
    columns = BarColumn(), MofNCompleteColumn(), TextColumn("{task.description}")
    with Progress(*columns, console=console, transient=True, auto_refresh=False) as bar:
        task = bar.add_task("checking", total=None)
        yield lambda step, done, total: bar.update(
            task, description=step, completed=done, total=total, refresh=True
        )


def _exit_with(results: Results) -> NoReturn:
    raise typer.Exit(0 if results.passed else FAILED)
