from typing import Any

from django.urls import reverse


def url(route: str, *args: Any, **query: Any) -> str:
    """The address of a page, or of a list with these filters."""
    return reverse(route, args=args, query=query)
