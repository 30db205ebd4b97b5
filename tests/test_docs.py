"""The manual's links lead somewhere, and its commands print what it shows."""

import re
import shlex
import subprocess

import pytest

from support import PLCOP, ROOT

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
SHOWN = re.compile(r"^```\n\$ ([^\n]*)\n(?!\$ )(.*?)^```", re.MULTILINE | re.DOTALL)


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    text = re.sub(r"`[^`\n]*`", "code", prose(page))
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.is_file(), file
        assert not anchor or anchor in anchors(target), (file, anchor)


def test_the_readme_lists_every_page():
    listed = prose(ROOT / "README.md").partition("## Documentation")[2]
    assert [page.name for page in PAGES[1:] if f"{page.name})" not in listed] == []


@pytest.mark.parametrize(
    ("command", "shown"), [pair for page in PAGES for pair in SHOWN.findall(page.read_text())]
)
def test_a_command_prints_what_the_manual_shows(command, shown):
    script = f'plcop() {{ {shlex.join(PLCOP)} "$@"; }}; {command.replace("./run.sh", "plcop")}'
    done = subprocess.run(["bash", "-c", script], cwd=ROOT, capture_output=True, text=True)
    start, cut, _ = shown.partition("...\n")
    assert (done.stdout[: len(start)] if cut else done.stdout) == start
