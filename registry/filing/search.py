"""Finding filings and derogations by what people quote, through indexes alone."""

import re
from contextlib import suppress

from django.db.models import Q, QuerySet

import codec
from registry.models import Aircraft, Filing, Registration, Role, User

REFERENCE = re.compile(r"[A-Z]{2}-[0-9]{4}-([0-9]{1,15})", re.IGNORECASE)


def registrations_named(words: str, user: User) -> list[int]:
    """By a whole Hex ID, or by the marks or address of their aircraft."""
    rows = Registration.objects.visible_to(user)
    with suppress(codec.CodecError):
        return list(rows.for_id(codec.decode(words).hex_id).values_list("pk", flat=True))
    rows = rows.filter(aircraft__in=Aircraft.objects.known_as(words, words.upper()))
    if user.role != Role.CAA:
        # Of an aircraft that is not theirs, a filer knows only what they said of it.
        rows = rows.filter(Q(aircraft_copy__isnull=True) | Q(aircraft_copy__has_key="marks"))
    return list(rows.values_list("pk", flat=True))


def matching(filings: QuerySet[Filing], words: str, user: User) -> QuerySet[Filing]:
    if reference := REFERENCE.fullmatch(words):
        return filings.filter(pk=int(reference[1]))
    named = registrations_named(words, user)
    return filings.filter(Q(opened__in=named) | Q(subject__in=named))
