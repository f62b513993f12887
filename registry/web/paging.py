from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest
from rest_framework.pagination import CursorPagination


class ApiPages(CursorPagination):
    """Newest first. A cursor costs the same on the last page of a large register as the first."""

    ordering = "-id"
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 500


def page_of(request: HttpRequest, rows: Any, size: int = 50) -> Page:
    """The page that `?page=` asks for; parts/pages.html draws the links."""
    return Paginator(rows, size).get_page(request.GET.get("page"))
