"""Find the Hex IDs in an alert's text."""

import re
from collections.abc import Iterator
from contextlib import suppress

from codec import CodecError, Decoded, decode

_LABEL = re.compile(
    r"HEX(?:ADECIMAL)?[\s-]?ID(?:ENTITY|ENTIFIER)?\s?(?:\((?:15|23)\))?[\s:=-]{0,4}"
)
# Any grouping will do, but a group has three characters or more: a paragraph number that
# follows an ID with a character missing must not complete it.
_DIGIT = r"(?:(?:[\s-](?=[0-9A-F]{3}))?[0-9A-F])"
_AFTER = r"(?:(?![0-9A-Z])|(?=COUNTRY|HOMING|BEACON|ACTIVATION|DETECT|END\sOF|\d{1,2}\.\s?[A-Z]))"
_LENGTHS = [re.compile(f"{_DIGIT}{{{length}}}{_AFTER}") for length in (23, 15)]
_MISCOPIED = re.compile(
    r"(?:[0-9A-FOIL]{5,6}\s){2,3}[0-9A-Z]{4,6}\b|[0-9A-Z]{12}\s\w{10,12}|\w{10,30}"
)
_WORD_START = re.compile(r"(?<![0-9A-Z])(?=[0-9A-F]{5})")


def _id_at(text: str, start: int) -> tuple[str, Decoded] | None:
    for pattern in _LENGTHS:
        if found := pattern.match(text, start):
            with suppress(CodecError):
                return found.group(), decode(found.group())
    return None


def labelled_ids(text: str) -> Iterator[tuple[str, Decoded | None]]:
    """What follows each HEX ID label, as printed and as decoded."""
    for label in _LABEL.finditer(text):
        if found := _id_at(text, label.end()):
            yield found
        elif miscopied := _MISCOPIED.match(text, label.end()):
            yield miscopied.group(), None


def unlabelled_id(text: str) -> tuple[str, Decoded] | None:
    """The first run of characters that is a plausible ID: of a real country, in a real protocol."""
    for word in _WORD_START.finditer(text):
        if found := _id_at(text, word.start()):
            printed, decoded = found
            # Groups of figures alone are dates, envelopes and phone numbers.
            figures = printed.replace("-", " ").split()
            if len(figures) > 1 and "".join(figures).isdigit():
                continue
            if decoded.country and decoded.protocol != "spare":
                return found
    return None
