from django.db.models import QuerySet

from registry.models import AccountEvent, Organisation, User

Action = AccountEvent.Action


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


def history(**about: User | Organisation) -> QuerySet[AccountEvent]:
    events = AccountEvent.objects.filter(**about)
    return events.select_related("by", "user", "organisation").order_by("-pk")
