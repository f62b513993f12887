"""The menu of each role. Its first entry is where that role lands after signing in."""

from typing import Any, NamedTuple

from django.conf import settings
from django.http import HttpRequest
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from registry.models import Role
from registry.site.standby import on_standby


class Link(NamedTuple):
    route: str
    label: Promise


PUBLIC = [
    Link("api:docs", _("API")),
]
MENUS: dict[str, list[Link]] = {
    Role.OPERATOR: [
        *PUBLIC,
    ],
    Role.CAA: [
        Link("outbox", _("Mail")),
        *PUBLIC,
    ],
    Role.RCC: [
        *PUBLIC,
    ],
    Role.ADMIN: [
        Link("outbox", _("Mail")),
        *PUBLIC,
    ],
}


def links_for(request: HttpRequest) -> list[Link]:
    return MENUS.get(getattr(getattr(request, "user", None), "role", ""), PUBLIC)


def context(request: HttpRequest) -> dict[str, Any]:
    return {
        "profile": settings.PROFILE,
        "menu": links_for(request),
        "demo": settings.DEMO,
        "on_standby": on_standby,
    }
