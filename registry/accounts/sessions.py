"""How long a sign-in lasts. The end is fixed at the start, since extending it would be a write."""

from datetime import timedelta

from django.db.models import F
from django.http import HttpRequest
from django.utils import timezone

from registry.models import Role, User

LIFETIMES: dict[str, timedelta] = {
    Role.OPERATOR: timedelta(days=14),
    Role.CAA: timedelta(hours=12),
    Role.RCC: timedelta(days=30),
    Role.ADMIN: timedelta(hours=12),
}
WARNING = timedelta(days=2)


def set_lifetime(request: HttpRequest, user: User) -> None:
    request.session.set_expiry(timezone.now() + LIFETIMES[user.role])


def end_sessions(user: User) -> None:
    User.objects.filter(pk=user.pk).update(session_round=F("session_round") + 1)
    user.refresh_from_db(fields=["session_round"])


def ends_soon(request: HttpRequest) -> bool:
    """A rescuer is warned shifts ahead, so that the end never falls in an incident."""
    rescuer = getattr(getattr(request, "user", None), "role", "") == Role.RCC
    return rescuer and request.session.get_expiry_age() < WARNING.total_seconds()
