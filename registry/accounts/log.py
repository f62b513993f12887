import logging

from django.db.models import QuerySet

from registry.models import AccountEvent, Organisation, User

Action = AccountEvent.Action
log = logging.getLogger("registry.sign_in")


def record(
    action: Action,
    *,
    by: User | None,
    user: User | None = None,
    organisation: Organisation | None = None,
    detail: str = "",
) -> None:
    AccountEvent.objects.create(
        action=action, by=by, user=user, organisation=organisation, detail=detail
    )


def note_try(outcome: str, user: User | None, level: int = logging.WARNING) -> None:
    """For the server's log, which knows an account by its number alone."""
    log.log(level, outcome, extra={"fields": {"account": user and user.pk}})


def history(**about: User | Organisation) -> QuerySet[AccountEvent]:
    events = AccountEvent.objects.filter(**about)
    return events.select_related("by", "user", "organisation").order_by("-pk")
