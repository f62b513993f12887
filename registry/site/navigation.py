"""The menu of each role. Its first entry is where that role lands after signing in."""

from typing import Any, NamedTuple

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from registry.models import Role
from registry.site.standby import on_standby


class Link(NamedTuple):
    route: str
    label: Promise


PUBLIC = [Link("decoder", _("Decode a Hex ID"))]
MENUS: dict[str, list[Link]] = {
    Role.OPERATOR: [
        Link("fleet", _("Fleet")),
        Link("file", _("Register an ELT")),
        Link("filings", _("Filings")),
        Link("contacts", _("Contacts")),
        Link("sales", _("Sales")),
        Link("coding", _("Coding assistant")),
        Link("imports", _("Spreadsheets")),
        Link("own-organisation", _("Organisation")),
    ],
    Role.CAA: [
        Link("queue", _("Queue")),
        Link("dashboard", _("Dashboard")),
        Link("registrations", _("Registrations")),
        Link("aircraft-list", pgettext_lazy("plural", "Aircraft")),
        Link("derogations", _("Derogations")),
        Link("organisations", _("Organisations")),
        Link("imports", _("Spreadsheets")),
        Link("lookup", _("Look up")),
        Link("outbox", _("Mail")),
    ],
    Role.RCC: [
        Link("lookup", _("Look up")),
        Link("incidents", _("Incidents")),
        Link("offline-copy", _("Offline copy")),
        *PUBLIC,
    ],
    Role.ADMIN: [
        Link("staff", _("Staff")),
        Link("lookup-log", _("Look-up log")),
        Link("account-log", _("Account log")),
        Link("outbox", _("Mail")),
        Link("first-steps", _("First steps")),
    ],
}


def links_for(request: HttpRequest) -> list[Link]:
    return MENUS.get(getattr(getattr(request, "user", None), "role", ""), PUBLIC)


def section_of(request: HttpRequest) -> str | None:
    """The entry of the menu that the page lies under."""
    paths = {link.route: reverse(link.route) for link in links_for(request)}
    above = [route for route, path in paths.items() if request.path.startswith(path)]
    return max(above, key=lambda route: len(paths[route]), default=None)


def context(request: HttpRequest) -> dict[str, Any]:
    return {
        "profile": settings.PROFILE,
        "menu": links_for(request),
        "menu_section": section_of(request),
        "demo": settings.DEMO,
        "on_standby": on_standby,
    }
