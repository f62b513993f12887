"""A program: an XLS or ODS workbook on standard input, and a line of JSON out for each row.

Calamine lays a sheet out in memory whole, and ends its process when it cannot. A few bytes can
describe a vast sheet, so it gets a process of its own, with a ceiling.
"""

import io
import json
import resource
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

CEILINGS = {resource.RLIMIT_AS: 1 << 30, resource.RLIMIT_CPU: 120}


def main() -> None:
    for kind, most in CEILINGS.items():
        with suppress(ValueError):  # a lower one is in force
            resource.setrlimit(kind, (most, most))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        label = [about.name, about.visible != SheetVisibleEnum.Visible]
        for row in sheet.iter_rows():
            # Rows come without the empty columns to their left.
            cells = [""] * (sheet.end[1] + 1 - len(row)) + row if any(row) else []
            print(json.dumps([label, cells], default=str))


if __name__ == "__main__":
    main()
