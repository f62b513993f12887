"""What has been filed, of any kind, and what became of it."""

from typing import Any

import django_filters
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from registry.filing import actions
from registry.filing.forms.summary import sections
from registry.filing.new import drafts
from registry.filing.search import matching
from registry.models import Filing, Registration, Role
from registry.models.draft import Draft
from registry.web.access import FILERS, SignedIn, allow
from registry.web.export import export_response, wants_export
from registry.web.forms import Form
from registry.web.keyset import NEWEST, page_of

MOST_DRAFTS = 50


class FilingFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(
        label=gettext_lazy("Reference, Hex ID or marks"), method="search", max_length=200
    )
    kind = django_filters.ChoiceFilter(
        label=gettext_lazy("Kind"), choices=Filing.Kind.choices, empty_label=gettext_lazy("All")
    )
    status = django_filters.ChoiceFilter(
        label=gettext_lazy("Status"), choices=Filing.Status.choices, empty_label=gettext_lazy("All")
    )

    def search(self, rows: QuerySet[Filing], name: str, words: str) -> QuerySet[Filing]:
        return matching(rows, words, self.request.user)


def own_registration(filing: Filing) -> Registration | None:
    """The record that the filer may be shown. What a claim is about is the seller's."""
    records = (filing.opened, filing.subject)
    return next((r for r in records if r and r.holder_id == filing.organisation_id), None)


def aircraft_of(filing: Filing) -> str:
    """As filed or, in a change that does not repeat it, as the filer's own record has it."""
    said, record = filing.content.get("aircraft") or {}, own_registration(filing)
    if not said.get("marks") and record and record.aircraft and record.aircraft_copy is None:
        return record.aircraft.marks or record.aircraft.address
    said = ((record and record.aircraft_copy) or {}) | {name: v for name, v in said.items() if v}
    return said.get("marks") or said.get("address") or ""


def with_records(filings: QuerySet[Filing]) -> QuerySet[Filing]:
    return filings.select_related("organisation", "opened__aircraft", "subject__aircraft")


@allow(*FILERS)
def filings(request: SignedIn) -> HttpResponse:
    visible = Filing.objects.visible_to(request.user).order_by("-pk")
    found = FilingFilter(request.GET, visible, request=request)
    if wants_export(request):
        headers = [_("Reference"), _("Filed"), _("Kind"), _("Hex ID"), _("Aircraft")]
        rows = map(_row, with_records(found.qs).iterator())
        return export_response(request, "filings", [*headers, _("Organisation"), _("Status")], rows)
    page = page_of(request, with_records(visible), found.qs, NEWEST["newest"])
    unsigned = Draft.objects.visible_to(request.user).filter(filing=None).order_by("-saved_at")
    context = {
        "filter": found.form,
        "filtered": found.form.has_changed(),
        "page": page,
        "rows": [(filing, aircraft_of(filing)) for filing in page.rows],
        "drafts": unsigned[:MOST_DRAFTS],
        "kept_days": drafts.KEPT_DAYS,
        "staff": request.user.role == Role.CAA,
    }
    return render(request, "filing/new/filings.html", context)


def _row(filing: Filing) -> list[Any]:
    return [
        *(filing.reference, filing.filed_at, filing.get_kind_display(), filing.hex_id),
        *(aircraft_of(filing), filing.organisation.name, filing.get_status_display()),
    ]


@allow(*FILERS)
def filing(request: SignedIn, pk: int) -> HttpResponse:
    filing = get_object_or_404(with_records(Filing.objects.visible_to(request.user)), pk=pk)
    record = own_registration(filing)
    context = {
        "filing": filing,
        "aircraft": aircraft_of(filing),
        "record": record,
        "sections": sections(filing.content),
        "derogations": filing.derogations.filter(registration=record),
        "can_be_corrected": drafts.can_be_corrected(filing),
        "staff": request.user.role == Role.CAA,
    }
    return render(request, "filing/new/filing.html", context)


@allow(*FILERS)
def withdraw(request: SignedIn, pk: int) -> HttpResponse:
    filing = get_object_or_404(Filing.objects.visible_to(request.user), pk=pk)
    if request.method == "POST":
        try:
            actions.withdraw(filing=filing, by=request.user)
            messages.success(request, _("The filing is withdrawn."))
        except actions.Conflict as conflict:
            messages.warning(request, str(conflict))
    if request.method == "POST" or filing.status != Filing.Status.PENDING:
        return redirect("filing", pk)
    context = {"title": _("Withdraw this filing?"), "filing": filing, "form": Form()}
    return render(request, "filing/new/withdraw.html", context)
