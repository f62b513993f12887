"""The second-generation 23 Hex ID: bits 1 to 92 (T.018 Tables 3.1 and 3.11)."""

from ..baudot import Designator, Text
from ..errors import gettext_noop
from ..kinds import Address, Choice, Digits
from . import labels
from .base import Field, Layout, code, country, spare, unread

SECOND_GENERATION = gettext_noop("Second generation")
TEST_FLAG = Field(
    gettext_noop("Test protocol"),
    (45, 45),
    "test",
    Choice({0: (False, labels.NO), 1: (True, labels.YES)}),
    default=0,
)
HEAD = (
    code(labels.FIXED, (1, 1), 1, SECOND_GENERATION),
    country((2, 11)),
    code(labels.FIXED, (12, 14), 0b101, SECOND_GENERATION),
    Field(labels.TAC, (15, 30), "tac"),
    Field(labels.SERIAL, (31, 44), "serial_number"),
    TEST_FLAG,
)
MMSI = gettext_noop("MMSI")

# Identity, its code in bits 46 to 48, the code's meaning, and bits 49 to 92.
IDENTITIES: tuple[tuple[str, int, str, tuple[Field, ...]], ...] = (
    (
        "serial",
        0b000,
        gettext_noop("No aircraft or vessel identity"),
        (Field(labels.NATIONAL_USE, (49, 92), "national_use", default=0),),
    ),
    (
        "mmsi",
        0b001,
        MMSI,
        (
            Field(MMSI, (49, 78), "mmsi", Digits(9, absent=111111)),
            Field(
                gettext_noop("Last four digits of the AIS identity"),
                (79, 92),
                kind=Digits(4, absent=10922),
            ),
        ),
    ),
    (
        "call-sign",
        0b010,
        labels.CALL_SIGN,
        (Field(labels.CALL_SIGN, (49, 90), "call_sign", Text(7)), spare((91, 92))),
    ),
    (
        "marks",
        0b011,
        labels.MARKS,
        (Field(labels.MARKS, (49, 90), "marks", Text(7)), spare((91, 92))),
    ),
    (
        "address",
        0b100,
        labels.ADDRESS,
        (
            Field(labels.ADDRESS, (49, 72), "address", Address()),
            Field(labels.OPERATOR, (73, 87), "operator_designator", Designator(5), default=0),
            spare((88, 92)),
        ),
    ),
    (
        "operator",
        0b101,
        labels.OPERATOR,
        (
            Field(labels.OPERATOR, (49, 63), "operator_designator", Designator(5)),
            Field(labels.OPERATOR_SERIAL, (64, 75), "operator_serial"),
            spare((76, 92), 0x1FFFF),
        ),
    ),
    ("", 0b110, labels.SPARE, (spare((49, 92)),)),
    ("", 0b111, gettext_noop("System testing"), (unread(labels.TEST_DATA, (49, 92)),)),
)


def _layout(identity: str, value: int, meaning: str, *fields: Field, source: str) -> Layout:
    return Layout(
        f"second-generation/{identity}".rstrip("/"),
        (*HEAD, code(labels.IDENTITY_TYPE, (46, 48), value, meaning), *fields),
        generation=2,
        source=source,
    )


LAYOUTS = [_layout(*row[:3], *row[3], source="id") for row in IDENTITIES]

# 3.6, note 2: the first 15 characters are unique, but cut the identity short.
STUB = unread(gettext_noop("Start of the aircraft or vessel identity"), (49, 60))
SHORT_LAYOUTS = [_layout(*row[:3], STUB, source="short-id") for row in IDENTITIES]
