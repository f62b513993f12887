from typing import Any

from django.conf import settings
from django.http import HttpRequest

from registry.accounts.sessions import ends_soon


def frame(request: HttpRequest) -> dict[str, Any]:
    """What parts/account.html and parts/account_notices.html need."""
    return {
        "demo": settings.DEMO,
        "languages": settings.LANGUAGES,
        "session_ends_soon": lambda: ends_soon(request),
    }
