"""Decode or explain whatever was typed."""

from typing import NamedTuple

from .decoded import Decoded
from .ids import layout_of, read_id
from .messages import read_message
from .text import normalise


class Part(NamedTuple):
    """One field. `label` and `meaning` are translatable; `value` is data. Either may be empty."""

    label: str
    first_bit: int
    last_bit: int
    bits: str
    value: str
    meaning: str
    name: str | None


def decode(text: str) -> Decoded:
    """Read a Hex ID or a whole beacon message, or raise CodecError saying why not."""
    digits = normalise(text)
    length = len(digits)
    if length == 15 or length == 23:
        word = int(digits, 16)
        return read_id(layout_of(word, length), word, digits)
    return read_message(digits).decoded


def explain(text: str) -> list[Part]:
    """Every bit of an ID or message, field by field, numbered as in the standard.

    A message is shown as corrected.
    """
    digits = normalise(text)
    if len(digits) in (15, 23):
        word = int(digits, 16)
        fields = layout_of(word, len(digits)).fields
    else:
        _, word, fields = read_message(digits)
    end = fields[-1].bits[1]
    parts = []
    for field in fields:
        raw = field.cut(word, end)
        bits = f"{raw:0{field.width}b}"
        parts.append(Part(field.label, *field.bits, bits, *field.kind.describe(raw), field.name))
    return parts
