"""Every change to a record is made inside one of these, which saves it and writes its event."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from registry.models.accounts import User
from registry.models.aircraft import Aircraft
from registry.models.content import Content
from registry.models.event import Event
from registry.models.filing import Filing
from registry.models.registration import Registration


@dataclass(frozen=True)
class Cause:
    """Who is making a change (None for a job), and under which filing."""

    by: User | None
    filing: Filing | None = None


def registration_event(
    registration: Registration,
    action: str,
    cause: Cause,
    before: Content | None = None,
    note: str = "",
) -> Event:
    """Not yet saved."""
    return Event(
        action=action,
        by=cause.by,
        filing=cause.filing,
        organisation_id=registration.holder_id,
        registration=registration,
        aircraft_id=registration.aircraft_id,
        before=before,
        after=registration.snapshot(),
        note=note,
    )


@contextmanager
def changing(
    registration: Registration, action: str, cause: Cause, note: str = ""
) -> Iterator[None]:
    """Reads the row afresh, so that nothing done earlier in the transaction is written over."""
    registration.refresh_from_db()
    before = registration.snapshot()
    yield
    registration.save()
    registration.refresh_from_db()
    event = registration_event(registration, action, cause, before, note)
    if event.after != before or action != Event.Action.CHANGED:
        registration.version += 1
        registration.save(update_fields=["version"])
        event.save()


@contextmanager
def changing_aircraft(
    aircraft: Aircraft, action: str, cause: Cause, note: str = ""
) -> Iterator[None]:
    """Also writes the change into the history of each open registration that shows it."""
    aircraft.refresh_from_db()
    before = aircraft.content() | {"status": aircraft.status}
    with ExitStack() as stack:
        for shown_in in Registration.objects.open().filter(aircraft=aircraft):
            stack.enter_context(changing(shown_in, Event.Action.CHANGED, cause))
        yield
        aircraft.save()
    after = aircraft.content() | {"status": aircraft.status}
    if after != before or action != Event.Action.CHANGED:
        Event.objects.create(
            action=action,
            by=cause.by,
            filing=cause.filing,
            organisation_id=aircraft.holder_id,
            aircraft=aircraft,
            before=before,
            after=after,
            note=note,
        )
