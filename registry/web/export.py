"""Any list as a download. parts/export.html draws the links."""

import io
from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header

from registry.models import Export
from registry.web.sheets import WRITERS, Rows

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def wants_export(request: HttpRequest) -> bool:
    return request.GET.get("export") in WRITERS


def export_response(
    request: HttpRequest, name: str, headers: Sequence[Any], rows: Rows
) -> HttpResponse:
    """The rows in the format that `?export=` names, CSV unless it is xlsx, and a line in the log.

    A cell is text, a number, a date, a moment, a truth value, None or a list of those.
    """
    ending = "xlsx" if request.GET.get("export") == "xlsx" else "csv"
    file = io.BytesIO()
    count = WRITERS[ending](file, headers, rows)
    Export.objects.create(
        by_id=request.user.pk, name=name, format=ending, rows=count, source=request.get_full_path()
    )
    filename = f"{name}-{timezone.localdate()}.{ending}"
    return HttpResponse(
        file.getvalue(),
        content_type=CONTENT_TYPES[ending],
        headers={"Content-Disposition": content_disposition_header(True, filename)},
    )


def export_fields(
    request: HttpRequest, name: str, rows: Any, fields: dict[str, str]
) -> HttpResponse:
    """Of a queryset. `fields` has each column's header, and the look-up that fills it."""
    cells = rows.values_list(*fields.values()).iterator(chunk_size=1000)
    return export_response(request, name, list(fields), cells)
