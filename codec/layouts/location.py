"""First-generation location protocols: bits 26 to 85 (T.001 A3.3.5 to A3.3.8)."""

from collections.abc import Iterator
from typing import Any

from ..baudot import Designator
from ..errors import gettext_noop
from ..kinds import Address, Digits, Numeral, Series
from . import labels
from .base import Field, Layout, code, country, position, spare, unread

QUARTER_DEGREES = position((65, 74), (75, 85), steps_per_degree=4)
TWO_MINUTES = position((59, 71), (72, 85), steps_per_degree=30)
HALF_DEGREES = position((67, 75), (76, 85), steps_per_degree=2)


def _location(value: int, meaning: str) -> tuple[Field, ...]:
    return (
        code(labels.PROTOCOL_FLAG, (26, 26), 0, gettext_noop("Location protocol")),
        country((27, 36)),
        code(labels.PROTOCOL_CODE, (37, 40), value, meaning),
    )


def _standard(identity: str, value: int, meaning: str, *fields: Field, **facts: Any) -> Layout:
    coding = f"standard-location/{identity}".rstrip("/")
    return Layout(coding, (*_location(value, meaning), *fields, *QUARTER_DEGREES), **facts)


def _national(value: int, meaning: str, **facts: Any) -> Layout:
    serial = Field(gettext_noop("National serial number"), (41, 58), "serial_number")
    fields = (*_location(value, meaning), serial, *TWO_MINUTES)
    return Layout("national-location/serial", fields, **facts)


RLS = _location(0b1101, gettext_noop("Return link service location"))
ELT_DT = _location(0b1001, gettext_noop("ELT(DT) location"))
TEST = gettext_noop("Test")
TAC_AND_SERIAL = (
    Field(labels.TAC, (41, 50), "tac"),
    Field(labels.SERIAL, (51, 64), "serial_number"),
)
MMSI = Field(labels.MMSI_TAIL, (41, 60), "mmsi", Digits(6))
ELT_DT_TEST = unread(gettext_noop("Test coding: all zeros or all ones"), (43, 66))


def _rls_mmsi(value: int, meaning: str, **facts: Any) -> Layout:
    fields = (
        code(labels.BEACON_TYPE, (41, 42), value, meaning),
        code(labels.IDENTITY_TYPE, (43, 46), 0b1111, gettext_noop("MMSI")),
        Field(labels.MMSI_TAIL, (47, 66), "mmsi", Digits(6)),
    )
    return Layout("rls/mmsi", (*RLS, *fields, *HALF_DEGREES), **facts)


def _rls_serial(value: int, meaning: str, series: int, **facts: Any) -> Layout:
    fields = (
        code(labels.BEACON_TYPE, (41, 42), value, meaning),
        Field(labels.TAC, (43, 52), "tac", Series(series)),
        Field(labels.SERIAL, (53, 66), "serial_number"),
    )
    return Layout("rls/serial", (*RLS, *fields, *HALF_DEGREES), **facts)


def _elt_dt(identity: str, value: int, meaning: str, *fields: Field) -> Iterator[Layout]:
    """A3.3.8.1: an identity of all zeros or all ones is the test protocol."""
    coding = f"elt-dt/{identity}".rstrip("/")
    head = (*ELT_DT, code(labels.IDENTITY_TYPE, (41, 42), value, meaning))
    yield Layout(
        coding,
        (*head, ELT_DT_TEST, *HALF_DEGREES),
        when=lambda word: ELT_DT_TEST.cut(word, 85) in (0, 0xFFFFFF),
        beacon_type="elt-dt",
        test=True,
    )
    yield Layout(coding, (*head, *fields, *HALF_DEGREES), beacon_type="elt-dt")


LAYOUTS = (
    # A3.3.5.2
    _standard(
        "address",
        0b0011,
        gettext_noop("Standard location: ELT with a 24-bit address"),
        Field(labels.ADDRESS, (41, 64), "address", Address()),
        beacon_type="elt",
    ),
    _standard(
        "operator",
        0b0101,
        gettext_noop("Standard location: ELT with an operator designator"),
        Field(labels.OPERATOR, (41, 55), "operator_designator", Designator(5)),
        Field(labels.OPERATOR_SERIAL, (56, 64), "serial_number"),
        beacon_type="elt",
    ),
    _standard(
        "serial",
        0b0100,
        gettext_noop("Standard location: ELT with a serial number"),
        *TAC_AND_SERIAL,
        beacon_type="elt",
    ),
    _standard(
        "serial",
        0b0110,
        gettext_noop("Standard location: EPIRB with a serial number"),
        *TAC_AND_SERIAL,
        beacon_type="epirb",
    ),
    _standard(
        "serial", 0b0111, gettext_noop("Standard location: PLB"), *TAC_AND_SERIAL, beacon_type="plb"
    ),
    _standard(
        "mmsi",
        0b0010,
        gettext_noop("Standard location: EPIRB with an MMSI"),
        MMSI,
        Field(labels.BEACON_NUMBER, (61, 64), "beacon_number", Numeral()),
        beacon_type="epirb",
    ),
    _standard(
        "mmsi",
        0b1100,
        gettext_noop("Standard location: ship security"),
        MMSI,
        spare((61, 64)),
        beacon_type="ssas",
    ),
    _standard(
        "",
        0b1110,
        gettext_noop("Standard location: test"),
        unread(labels.TEST_DATA, (41, 64)),
        test=True,
    ),
    # A3.3.6.1
    _national(0b1000, gettext_noop("National location: ELT"), beacon_type="elt"),
    _national(0b1010, gettext_noop("National location: EPIRB"), beacon_type="epirb"),
    _national(0b1011, gettext_noop("National location: PLB"), beacon_type="plb"),
    _national(0b1111, gettext_noop("National location: test"), test=True),
    # A3.3.7.1
    _rls_mmsi(0b00, gettext_noop("First EPIRB on board"), beacon_type="epirb", beacon_number="0"),
    _rls_mmsi(0b01, gettext_noop("Second EPIRB on board"), beacon_type="epirb", beacon_number="1"),
    _rls_mmsi(0b10, labels.PLB, beacon_type="plb"),
    _rls_mmsi(0b11, TEST, test=True),
    _rls_serial(0b00, labels.ELT, 2000, beacon_type="elt"),
    _rls_serial(0b01, labels.EPIRB, 1000, beacon_type="epirb"),
    _rls_serial(0b10, labels.PLB, 3000, beacon_type="plb"),
    _rls_serial(0b11, TEST, 0, test=True),
    # A3.3.8.1
    *_elt_dt(
        "address", 0b00, labels.ADDRESS, Field(labels.ADDRESS, (43, 66), "address", Address())
    ),
    *_elt_dt(
        "operator",
        0b01,
        labels.OPERATOR,
        Field(labels.OPERATOR, (43, 57), "operator_designator", Designator(5)),
        Field(labels.OPERATOR_SERIAL, (58, 66), "serial_number"),
    ),
    *_elt_dt(
        "serial",
        0b10,
        labels.SERIAL,
        Field(labels.TAC, (43, 52), "tac"),
        Field(labels.SERIAL, (53, 66), "serial_number"),
    ),
    *_elt_dt("", 0b11, labels.SPARE, spare((43, 66))),
    # Table A2-B
    Layout("spare", (*_location(0b0000, labels.SPARE), spare((41, 85)))),
    Layout("spare", (*_location(0b0001, labels.SPARE), spare((41, 85)))),
)
