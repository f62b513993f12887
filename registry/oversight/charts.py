"""A chart is a table of labels and numbers with a bar on each row: parts/chart.html draws it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple


class Figure(NamedTuple):
    label: Any
    count: int
    url: str  # the list of exactly what was counted


def percent(part: int, whole: int) -> int:
    """Rounded so that it is 100 only for all, and 0 only for none."""
    if not 0 < part < whole:
        return 100 if part else 0
    return min(max(round(100 * part / whole), 1), 99)


@dataclass
class Chart:
    title: Any
    figures: list[Figure]
    note: Any = ""

    def bars(self) -> Iterable[tuple[Figure, int]]:
        longest = max((figure.count for figure in self.figures), default=0)
        return [(figure, percent(figure.count, longest)) for figure in self.figures]
