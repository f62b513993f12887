"""Write rows as CSV or XLSX, so that no cell can be a formula and each reads back as it was."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import IO, Any

import xlsxwriter
from django.utils import timezone

Rows = Iterable[Sequence[Any]]

# Where a formula could begin: a cell's start, and after a semicolon, at which Excel splits a CSV
# in much of the world. Counting apostrophes in makes the guard one that can be undone.
_START, _FORMULA = r"(?:^|(?<=;))", r"(?='{0,20}[=+\-@\t\r＝＋－＠])"
_GUARD = re.compile(rf"{_START}{_FORMULA}|^(?= +[=+\-@])")
_GUARDED = re.compile(rf"{_START}'{_FORMULA}|^'(?= +[=+\-@])")


def unguarded(text: str) -> str:
    """A CSV cell without the apostrophe that kept it from being a formula."""
    return _GUARDED.sub("", text) if "'" in text else text


def _cell(value: Any) -> str | int | float:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, datetime):
        return timezone.localtime(value).isoformat(timespec="seconds")
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, list | tuple):
        return "; ".join(str(_cell(item)) for item in value)
    return str(value)


def write_csv(file: IO[bytes], headers: Sequence[Any], rows: Rows) -> int:
    """Returns the number of rows. The byte-order mark tells Excel that this is UTF-8."""

    def safe(row: Sequence[Any]) -> list[Any]:
        cells = map(_cell, row)
        return [_GUARD.sub("'", cell) if cell and isinstance(cell, str) else cell for cell in cells]

    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    csv.writer(text).writerow(safe(headers))
    writer, count = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC), 0
    for row in rows:
        writer.writerow(safe(row))
        count += 1
    text.detach()
    return count


def write_xlsx(file: IO[bytes], headers: Sequence[Any], rows: Rows) -> int:
    """Returns the number of rows. Columns are formatted as text, also for what is typed later."""
    with xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        sheet, text = book.add_worksheet(), book.add_format({"num_format": "@"})
        number, bold = book.add_format(), book.add_format({"num_format": "@", "bold": True})
        sheet.freeze_panes(1, 0)
        for column, header in enumerate(map(str, headers)):
            sheet.set_column(column, column, max(18, len(header) + 2), text)
            sheet.write_string(0, column, header, bold)
        count = 0
        for count, row in enumerate(rows, 1):
            for column, cell in enumerate(map(_cell, row)):
                if not isinstance(cell, str):
                    sheet.write_number(count, column, cell, number)
                elif cell.startswith("<r>") and cell.endswith("</r>"):
                    # XlsxWriter would take this for its own markup, and write it unescaped.
                    sheet.write_rich_string(count, column, cell[0], cell[1], cell[2:], text)
                elif cell:
                    sheet.write_string(count, column, cell, text)
    return count


WRITERS = {"csv": write_csv, "xlsx": write_xlsx}
