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
