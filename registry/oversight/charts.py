"""Each bar of a chart has its label and number beside it, so none depends on colour or sight."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple


class Figure(NamedTuple):
    label: Any
    number: int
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
    # Columns from left to right, for a run of months.
    upright: bool = False

    def bars(self) -> Iterable[tuple[Figure, int]]:
        longest = max((figure.number for figure in self.figures), default=0)
        return [(figure, percent(figure.number, longest)) for figure in self.figures]
