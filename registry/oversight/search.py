"""The search box of a list. Each way of matching is a query of its own, so it can use an index."""

from typing import Any

from django.db.models import Q

from registry.models import Involvement, Organisation
from registry.models.beacon import serial_key
from registry.rules.identifiers import fold, marks_key

FEW = 1000
SHORTEST_NAME = 3


def any_of(rows: Any, tests: list[Q]) -> Any:
    """A test that few rows pass becomes their ids. One that many pass soon fills a page."""
    either = Q(pk__in=[])
    for test in tests:
        ids = list(rows.filter(test).order_by().values_list("pk", flat=True)[:FEW])
        either |= test if len(ids) == FEW else Q(pk__in=ids)
    return rows.filter(either)


def search_registrations(rows: Any, words: str) -> Any:
    tests = []
    if key := marks_key(words):
        tests += [
            Q(hex_key__startswith=key[:15]),
            Q(summary__marks_key__startswith=key),
            Q(summary__address=key),
            Q(beacon__serial_key=serial_key(words) or key),
        ]
    if len(name := fold(words)) >= SHORTEST_NAME:
        named = Involvement.objects.filter(party__name_key__contains=name)
        tests.append(Q(pk__in=named.values("registration")))
    return any_of(rows, tests)


def search_aircraft(rows: Any, words: str) -> Any:
    tests = []
    if key := marks_key(words):
        tests += [Q(marks_key__startswith=key), Q(address=key)]
    if len(words) >= SHORTEST_NAME:
        tests.append(Q(holder__in=Organisation.objects.filter(name__icontains=words)))
    return any_of(rows, tests)
