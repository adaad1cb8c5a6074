"""The manual names every command and flag, and its links lead somewhere."""

import re
from pathlib import Path

import pytest
import typer

from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.cli.commands import build_app
from tests.simulation.blind_spots import BlindSpot

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def commands(command, name="kiosk"):
    yield pytest.param(name, command, id=name)
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")


@pytest.mark.parametrize(("name", "command"), list(commands(typer.main.get_command(build_app()))))
def test_a_command_has_help_and_a_row_that_names_its_flags(name, command):
    assert command.help
    assert all(parameter.help for parameter in command.params)
    page = (ROOT / "docs" / "commands.md").read_text("utf-8")
    rows = " ".join(re.findall(rf"^\| `{name}[ `].*", page, re.MULTILINE))
    assert rows
    flags = {flag for parameter in command.params for flag in parameter.opts if flag[0] == "-"}
    assert flags <= set(re.findall(r"--[a-z-]+", rows))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_architecture_names_every_folder_and_only_files_that_exist():
    page, source = (ROOT / "docs" / "architecture.md").read_text("utf-8"), ROOT / "src" / "kiosk"
    tree = page.split("```")[1]
    folders = {path.parent for path in source.glob("*/*.py")} | {
        path.parent
        for name in ("circulation", "demo", "devices", "gui")
        for path in source.glob(f"{name}/*/*.py")
    }
    assert [folder for folder in folders if f" {folder.name}/" not in tree] == []
    assert len(tree.splitlines()) <= 24
    assert [
        name for name in re.findall(r"`([\w/]+\.py)`", page) if not (source / name).exists()
    ] == []


def test_the_recovery_page_names_every_kind_of_task_and_blind_spot():
    page = (ROOT / "docs" / "recovery.md").read_text("utf-8")
    assert [kind for kind in ReviewReason if f"`{kind}`" not in page] == []
    assert len(re.findall(r"^\| [\d,.]+ \|", page, re.MULTILINE)) == len(BlindSpot)
