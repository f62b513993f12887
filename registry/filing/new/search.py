"""Finding filings and derogations by what people quote, through indexes alone."""

import re
from contextlib import suppress

from django.db.models import Q, QuerySet

import codec
from registry.models import Aircraft, Filing, Registration

REFERENCE = re.compile(r"[A-Z]{2}-[0-9]{4}-([0-9]{1,15})", re.IGNORECASE)


def registrations_named(words: str) -> QuerySet[Registration]:
    """By a whole Hex ID, or by the marks or address of their aircraft."""
    with suppress(codec.CodecError):
        return Registration.objects.for_id(codec.decode(words).hex_id)
    return Registration.objects.filter(aircraft__in=Aircraft.objects.known_as(words, words.upper()))


def matching(filings: QuerySet[Filing], words: str) -> QuerySet[Filing]:
    if reference := REFERENCE.fullmatch(words):
        return filings.filter(pk=int(reference[1]))
    named = registrations_named(words)
    # Not by the subject of a claim, which would tell the buyer what the seller has on file.
    return filings.filter(Q(opened__in=named) | Q(subject__in=named, seller=None))
