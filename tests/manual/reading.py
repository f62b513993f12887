"""The manual's pages, and the blocks of code in them."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# A comment before a block says why a test cannot run it as it stands.
BLOCK = re.compile(r"(?ms)^(<!-- not run: [^\n]+ -->\n)?```(\w*)\n(.*?)^```$")


def text(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language, *, all_of_them=False):
    found = BLOCK.findall(text(page))
    return [code for why, its, code in found if its == language and (all_of_them or not why)]
