from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from registry.filing.changes import facts, history
from registry.filing.changes.as_of import AsOfForm
from registry.models import Aircraft, Registration
from registry.web.access import FILERS, SignedIn, allow
from registry.web.paging import page_of
from registry.web.tags import code, hex_id


@allow(*FILERS)
def of_registration(request: SignedIn, pk: int) -> HttpResponse:
    registration = get_object_or_404(Registration.objects.visible_to(request.user), pk=pk)
    context = {"caption": hex_id(registration.hex_id), "back": reverse("registration", args=[pk])}
    return _history(request, registration, history.registration_at, context)


@allow(*FILERS)
def of_aircraft(request: SignedIn, pk: int) -> HttpResponse:
    aircraft = get_object_or_404(Aircraft.objects.visible_to(request.user), pk=pk)
    context = {"caption": code(str(aircraft)), "back": reverse("aircraft", args=[pk])}
    return _history(request, aircraft, history.aircraft_at, context | {"name_elts": True})


def _history(request: SignedIn, record: Any, at: Any, context: dict[str, Any]) -> HttpResponse:
    """The timeline or, when a date is asked for, the record as it stood then."""
    context["form"] = form = AsOfForm(request.GET if "as_of" in request.GET else None)
    if form.is_valid():
        past = at(record, request.user, form.moment()) or {}
        context |= {
            "moment": form.moment(),
            "sections": facts.sections(past),
            "elts": [facts.sections(each) for each in past.get("registrations", [])],
        }
        return render(request, "changes/as_of.html", context)
    page = page_of(request, history.events_of(record, request.user), 25)
    entries = history.entries(page, request.user)
    return render(request, "changes/history.html", context | {"page": page, "entries": entries})
