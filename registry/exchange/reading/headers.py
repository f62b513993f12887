"""Which column a header names, in any of four languages."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path

from registry.exchange.columns import Column
from registry.rules.identifiers import fold

# Ideas that a header may add without naming another column: "Phone number", "Expiry date".
INCIDENTAL = {"number", "date", "kg"}


def _squashed(text: str) -> str:
    return fold(text[:120]).replace(" ", "")


@cache
def _vocabulary() -> dict[str, str]:
    ideas = tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))
    return {_squashed(word): idea for idea, words in ideas.items() for word in words.split(",")}


@lru_cache(maxsize=4096)
def _ideas(letters: str) -> frozenset[str] | None:
    """Spaces are not relied on: Dutch joins its words, and so do database exports."""
    if not letters:
        return frozenset()
    for end in range(len(letters), 0, -1):
        idea = _vocabulary().get(letters[:end])
        if idea and (rest := _ideas(letters[end:])) is not None:
            return (rest | {idea}) - {"filler"}
    return None


def labels_of(cells: Sequence[str]) -> list[str]:
    """A name for each column, no two alike: its header, with its letter where that is needed."""
    labels: list[str] = []
    for index, cell in enumerate(cells):
        text = " ".join(cell.split())[:120]
        labels.append(f"{text} [{letter(index)}]".strip() if not text or text in labels else text)
    return labels


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


class Headers:
    """Matches headers to these columns. `chosen` maps a label or a letter to a column's header."""

    def __init__(self, columns: Sequence[Column], chosen: Mapping[str, str]) -> None:
        self.exact = {_squashed(column.header): column for column in columns}
        self.chosen = {_squashed(label): header for label, header in chosen.items()}
        self.by_ideas: dict[frozenset[str], list[Column]] = defaultdict(list)
        for column in columns:
            for spelling in filter(None, column.ideas.split(",")):
                self.by_ideas[frozenset(spelling.split())].append(column)

    def count_known(self, cells: Sequence[str]) -> int:
        return sum(
            bool(self._candidates(cell) or self.chosen.get(_squashed(cell)))
            for cell in cells[:200]
            if cell
        )

    def match(self, cells: Sequence[str]) -> list[Column | None]:
        """The column under each header. A bare "Model" is settled only by elimination."""
        options, certain = [], set()
        for index, (cell, label) in enumerate(zip(cells, labels_of(cells), strict=True)):
            choice = self.chosen.get(_squashed(label), self.chosen.get(letter(index).lower()))
            named = self.exact.get(_squashed(cell if choice is None else choice))
            if named:
                certain.add(named)
            options.append([named] if named else [] if choice is not None else None)
        for index, cell in enumerate(cells):
            if options[index] is None:
                # "Type" beside "Aircraft model" must not fight it for the same field.
                options[index] = [c for c in self._candidates(cell) if c.joins or c not in certain]
        taken = {found[0] for found in options if found and len(found) == 1}
        left = [f if f and len(f) == 1 else [c for c in f or [] if c not in taken] for f in options]
        matched: list[Column | None] = []
        for found in left:
            usable = len(found) == 1 and (found[0].joins or found[0] not in matched)
            matched.append(found[0] if usable else None)
        return matched

    def _candidates(self, header: str) -> list[Column]:
        if column := self.exact.get(_squashed(header)):
            return [column]
        for text in (header, re.sub(r"[(\[（].*", "", header[:120])):
            ideas = _ideas(_squashed(text)) or frozenset()
            for wanted in (ideas, ideas - INCIDENTAL):
                if wanted and wanted in self.by_ideas:
                    return self.by_ideas[wanted]
        return []
