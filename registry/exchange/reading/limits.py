"""What a file may hold. docs/spreadsheets.md states the same figures."""

from registry.rules.findings import gettext_noop
from registry.rules.identifiers import Invalid

MB = 1_000_000
MAX_BYTES = 100 * MB
MAX_ROWS = 250_000
MAX_COLUMNS = 200
MAX_SHEETS = 100
MAX_ROW_LENGTH = 40_000
MAX_UNPACKED = 600 * MB
# Every part of a workbook but its sheets is held in memory whole.
MAX_PART = 100 * MB
# Real workbooks pack some 10 to 60 times.
MAX_PACKING = 200


class Unreadable(Invalid):
    """The file as a whole cannot be used. Nothing has been imported from it."""


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise Unreadable(
            gettext_noop("This file is larger than the limit of %(most)s MB. Split it in parts."),
            most=MAX_BYTES // MB,
        )
    if not size:
        raise Unreadable(gettext_noop("This file is empty."))


def check_rows(count: int, most: int | None = None) -> None:
    if count > (most := most or MAX_ROWS):
        raise Unreadable(
            gettext_noop("This file has more than the limit of %(most)s rows. Split it in parts."),
            most=most,
        )


def check_sheets(count: int) -> None:
    if count > MAX_SHEETS:
        raise Unreadable(
            gettext_noop("This workbook has more than the limit of %(most)s sheets."),
            most=MAX_SHEETS,
        )


def check_width(row: list[str], length: int) -> None:
    if length > MAX_ROW_LENGTH or any(row[MAX_COLUMNS:]):
        raise Unreadable(
            gettext_noop(
                "A row has more than the limit of %(columns)s columns or %(characters)s characters."
            ),
            columns=MAX_COLUMNS,
            characters=MAX_ROW_LENGTH,
        )


def too_large_unpacked() -> Unreadable:
    return Unreadable(
        gettext_noop(
            "This workbook is too large once unpacked: the limit is %(most)s MB, and %(times)s "
            "times its own size. Save the rows as CSV."
        ),
        most=MAX_UNPACKED // MB,
        times=MAX_PACKING,
    )
