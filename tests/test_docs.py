import re

import pytest

import drivecad
from drivecad.testing import assert_passes
from tests.commands import ROOT
from tools.write_keys import FOLDER, pages

DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_pages_of_keys_are_current():
    written = {path.name: path.read_text("utf-8") for path in FOLDER.iterdir()}
    assert written == pages(), "run: python tools/write_keys.py"


@pytest.mark.parametrize("page", DOCS, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_python_pages_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.S
    ):
        exec(code, names)
    assert names["results"].passed
    assert (tmp_path / "out/assembly.step").exists()


def toml_blocks(page):
    return re.findall(r"```toml\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)


def test_the_tutorials_designs_pass_and_those_that_it_calls_weak_fail(tmp_path):
    for text in toml_blocks("tutorial.md"):
        (tmp_path / "own.toml").write_text(text, "utf-8")
        assert_passes(drivecad.load(tmp_path / "own.toml"))
    assert (
        drivecad.load("gear-pair", {"load.torque": 80}).check()["pinion.flank_safety"].status
        == "fail"
    )
    assert_passes(drivecad.load("gear-pair", {"load.torque": 80, "gears.module": 2.5}))


def test_the_example_of_titles_and_fits_loads(tmp_path):
    (text,) = toml_blocks("drawings.md")
    (tmp_path / "own.toml").write_text(f'format = 1\nextends = "final-drive"\n{text}', "utf-8")
    assert drivecad.load(tmp_path / "own.toml").parts["pinion_shaft"].title == "Hřídel č. 1"
