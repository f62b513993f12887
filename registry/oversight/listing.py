"""A list that filters, sorts, pages and exports, at the same cost on any page of any register."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django import forms
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from registry.oversight.summaries import up_to_date
from registry.web.export import export_response, wants_export
from registry.web.numbers import numbers_in

SIZE = 50
# Counting stops here, so that no page reads a whole large table for one number.
MOST_COUNTED = 1000


class Order(NamedTuple):
    label: Any
    key: str = "pk"  # never null
    descending: bool = False

    def applied(self, rows: Any, backwards: bool = False) -> Any:
        sign = "-" if self.descending != backwards else ""
        return rows.order_by(*dict.fromkeys([sign + self.key, f"{sign}pk"]))

    def beyond(self, value: Any, pk: int, backwards: bool) -> Q:
        way = "lt" if self.descending != backwards else "gt"
        past = Q(**{f"{self.key}__{way}": value}) | Q(**{f"pk__{way}": pk})
        return Q(**{f"{self.key}__{way}e": value}) & past


NEWEST = {"newest": Order(_("Newest first"), descending=True)}
OLDEST = {"oldest": Order(_("Oldest first"))}


@dataclass
class Page:
    rows: list[Any]
    count: int
    # The ids from which the neighbouring pages go on.
    before: int | None
    after: int | None

    @property
    def uncounted(self) -> bool:
        return self.count > MOST_COUNTED


def page_of(request: HttpRequest, every: Any, rows: Any, order: Order) -> Page:
    """`?after=` or `?before=` names one of `every`, and the page of `rows` goes on from it."""
    backwards = "before" in request.GET
    pk = max(numbers_in(request.GET.getlist("before" if backwards else "after")), default=0)
    value = every.filter(pk=pk).values_list(order.key, flat=True).first() if pk else None
    first = value is None
    backwards = backwards and not first
    onward = rows if first else rows.filter(order.beyond(value, pk, backwards))
    ids = list(order.applied(onward, backwards).values_list("pk", flat=True)[: SIZE + 1])
    more, ids = len(ids) > SIZE, ids[:SIZE][:: -1 if backwards else 1]
    if not ids and not first:
        return page_of(HttpRequest(), every, rows, order)
    earlier, later = (more, True) if backwards else (not first, more)
    count = rows.order_by().values("pk")[: MOST_COUNTED + 1].count() if earlier or later else 0
    found = every.in_bulk(ids)
    return Page(
        [found[pk] for pk in ids],
        count or len(ids),
        ids[0] if earlier else None,
        ids[-1] if later else None,
    )


@dataclass(frozen=True)
class Listing:
    name: str  # of its template, and of its export
    title: Any
    filters: Any
    orders: dict[str, Order]  # the first is the default
    headers: Sequence[Any]
    exported: Callable[[Any, Any], Iterable[Sequence[Any]]]  # from the rows and the user
    # What else the template needs for one page of rows.
    described: Callable[[list[Any]], dict[str, Any]] = lambda _rows: {}

    def answer(self, request: HttpRequest, every: Any, **context: Any) -> HttpResponse:
        current = up_to_date()
        filters = self.filters(request.GET, every)
        form = filters.form
        choices = [(name, order.label) for name, order in self.orders.items()]
        form.fields["sort"] = forms.ChoiceField(label=_("Order"), choices=choices, required=False)
        if form.is_valid():
            sort = form.cleaned_data.pop("sort")
            rows = filters.qs
        else:
            sort, rows = "", every.none()
        order = self.orders[sort or choices[0][0]]
        if wants_export(request) and not form.errors:
            exported = self.exported(order.applied(rows), request.user)
            return export_response(request, self.name, self.headers, exported)
        page = page_of(request, every, rows, order)
        in_use = {name for name in filters.filters if request.GET.get(name)}
        context |= {"title": self.title, "form": form, "page": page}
        context |= {"filtered": bool(in_use), "narrowed": in_use - {"q", "holder"}}
        context |= {"behind": not current, "most_counted": MOST_COUNTED} | self.described(page.rows)
        return render(request, f"oversight/lists/{self.name}.html", context)
