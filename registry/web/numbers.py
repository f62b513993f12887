"""Row numbers as they come in a query or a form, where anything may stand."""

from collections.abc import Iterable


def number_in(text: str | None) -> int:
    """0, which no row has, unless it is a number that a database can hold."""
    return int(text) if text and text.isdecimal() and len(text) < 19 else 0


def numbers_in(texts: Iterable[str]) -> list[int]:
    return [number for number in map(number_in, texts) if number]
