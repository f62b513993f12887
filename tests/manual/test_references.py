"""What the manual names is there: links, tests, commands, flags, settings and API routes."""

import doctest
import json
import re
import subprocess

import pytest
from django.core.management import get_commands, load_command_class

from tests.manual.reading import BLOCK, PAGES, ROOT, blocks, text
from tests.test_access import routes

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
MANUAL = "\n".join(map(text, PAGES))


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", BLOCK.sub("", text(page)))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@every_page
def test_links_lead_somewhere(page):
    for label, path, anchor in re.findall(r"\[([^]]*)\]\(([^):#]*)(?:#([^)]+))?\)", text(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), anchor
        if page.name == "regulations.md" and path.startswith("../tests/"):
            assert f"def test_{label.replace(' ', '_')}(" in text(target)


def test_the_readme_leads_to_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text(PAGES[0])] == []


def test_files_that_are_named_exist():
    named = set(re.findall(r"`((?:registry|tests|codec|benchmarks)/[\w./]*)`", MANUAL))
    assert [path for path in sorted(named) if not (ROOT / path).exists()] == []


@every_page
def test_examples_are_well_formed_and_python_gives_what_is_shown(page):
    for script in blocks(page, "sh", all_of_them=True):
        subprocess.run(["sh", "-n"], input=script, text=True, check=True)
    for example in blocks(page, "json"):
        json.loads(example)
    for example in blocks(page, "python"):
        session = doctest.DocTestParser().get_doctest(example, {}, page.name, None, 0)
        failed, tried = doctest.DocTestRunner().run(session)
        assert tried and not failed


def test_commands_and_their_flags_exist():
    commands = get_commands()
    for name, rest in re.findall(r"(?:[`/\n]elt-registry|manage\.py) ([a-z_]+)([^`\n|']*)", MANUAL):
        usage = load_command_class(commands[name], name).create_parser("", name).format_help()
        assert [flag for flag in re.findall(r"--[\w-]+", rest) if flag not in usage] == []
    assert [
        name for name, app in commands.items() if app == "registry" and name not in MANUAL
    ] == []
    targets = re.findall(r"(?m)^(\w+):", text(ROOT / "Makefile"))
    assert set(re.findall(r"(?m)(?:^|`|=\w\w )make (\w+)", MANUAL)) == set(targets)


def test_settings_are_those_that_the_product_reads():
    source = "\n".join(map(text, (ROOT / "registry").rglob("*.py")))
    read = set(re.findall(r'"(ELT_[A-Z_]+)"', source)) - {"ELT_DEMO"}
    assert set(re.findall(r"`(ELT_[A-Z_]+)`", text(ROOT / "docs/running.md"))) == read


def test_every_api_route_is_mentioned():
    page = re.sub(r"\{\w+\}", "x", text(ROOT / "docs/api.md")).replace("/8/", "/x/")
    paths = [path.removeprefix("/api/v1/") for name, path in routes() if name.startswith("api:")]
    paths = [path.replace("999999", "x").replace("as-it-stood", "history") for path in paths]
    assert [path for path in paths if path not in page] == []
