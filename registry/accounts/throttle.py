"""Limits on tries, counted in the database so that every process shares them."""

from datetime import timedelta
from typing import NamedTuple

from django.utils import timezone
from django.utils.crypto import salted_hmac

from registry.models import Attempt


class Limit(NamedTuple):
    name: str
    tries: int
    minutes: int

    def key(self, subject: object) -> str:
        return salted_hmac(f"limit.{self.name}", str(subject), algorithm="sha256").hexdigest()


def take(*counts: tuple[Limit, object]) -> list[int] | None:
    """Count one try against each (limit, subject), or against none if any is used up.

    The try is written before it is judged, so requests sent at once cannot all slip under.
    """
    now = timezone.now()

    def over(allowance: int) -> bool:
        live = Attempt.objects.filter(lapses_at__gt=now)
        return any(
            live.filter(key=limit.key(subject)).count() + allowance > limit.tries
            for limit, subject in counts
        )

    # Asked first too, so that a flood which is already refused costs no writes.
    if over(1):
        return None
    attempts = Attempt.objects.bulk_create(
        Attempt(key=limit.key(subject), lapses_at=now + timedelta(minutes=limit.minutes))
        for limit, subject in counts
    )
    taken = [attempt.pk for attempt in attempts]
    if over(0):
        give_back(taken)
        return None
    return taken


def give_back(taken: list[int]) -> None:
    Attempt.objects.filter(pk__in=taken).delete()
