"""The standing that a row gives a registration, and the papers that go with it."""

from datetime import date

from django.utils import timezone

from registry.exchange.reading.rows import Row
from registry.exchange.sheets.matching import Entry, moves, status_given
from registry.exchange.sheets.old_register.writes import Writes
from registry.models import Derogation, Filing, Registration, User
from registry.models.content import Content
from registry.rules.findings import DEROGATION, Finding, error, warning
from registry.rules.findings import gettext_noop as _

Status = Registration.Status
# Faults that a person found, which no check would find again.
STATED = ("returned", "derogation-ended", "stated")


def take_dates(registration: Registration, row: Row) -> None:
    standing = row.beside["standing"]
    for name in ("opened_at", "accepted_at", "confirmed_at"):
        if name in standing:
            setattr(registration, name, standing[name])


def close(registration: Registration, row: Row) -> list[Finding]:
    standing = row.beside["standing"]
    registration.status, registration.faults = Status.CLOSED, []
    registration.closed_at = standing.get("closed_at") or timezone.now()
    registration.closed_reason = standing.get("closed_reason", Registration.Reason.WITHDRAWN)
    registration.closed_note = standing.get("closed_note", "")
    registration.disposal = standing.get("disposal", "")
    if "closed_reason" in standing:
        return []
    template = _("The row gives no reason for closing, so it is recorded as withdrawn from use.")
    return [warning("no-reason", "standing.closed_reason", template)]


def stated_fault(row: Row) -> list[Finding]:
    """For a new record that the sheet calls not in order, and the checks find nothing in."""
    if status_given(row) != Status.NON_COMPLIANT:
        return []
    if words := row.beside["standing"].get("faults"):
        return [error("stated", "", "%(problem)s", problem=words)]
    return [error("stated", "", _("The sheet gives this record as not in order."))]


def add_papers(
    registration: Registration,
    row: Row,
    record: Content,
    findings: list[Finding],
    by: User | None,
    writes: Writes,
) -> None:
    """A waiting record needs a filing to be decided on, and a derogation one to hang from."""
    granted, waiting = row.beside["derogation"], registration.status == Status.PENDING
    if not waiting and not (registration.is_live and "grounds" in granted):
        return
    filing = Filing(
        kind=Filing.Kind.NEW if writes.is_new(registration) else Filing.Kind.INFORMATION,
        status=Filing.Status.PENDING if waiting else Filing.Status.ACCEPTED,
        organisation_id=registration.holder_id,
        filed_by=by,
        stored_findings=[finding.stored() for finding in findings],
    )
    filing.content = record | {
        "kind": filing.kind,
        "hex_id": registration.hex_id,
        "signed_by": str(by or ""),
    }
    if filing.kind == Filing.Kind.NEW:
        filing.opened, filing.filed_at = registration, registration.opened_at
    else:
        filing.subject = registration
    writes.add(filing)
    if not waiting:
        covers = [finding.code for finding in findings if finding.level == DEROGATION]
        derogation = Derogation(
            registration=registration,
            filing=filing,
            covers=covers or ["recode-required"],
            grounds=granted["grounds"],
            conditions=granted.get("conditions", ""),
            until=date.fromisoformat(granted["until"]) if "until" in granted else None,
            granted_by=by,
        )
        writes.add(derogation)


def stand(registration: Registration, faults: list[Finding]) -> None:
    registration.move_to(Status.NON_COMPLIANT if faults else registration.in_order_status)
    registration.faults = [fault.stored() for fault in faults]


def to_check_again(registration: Registration, row: Row) -> bool:
    """A row that changes no field may still put a record in order."""
    if registration.status != Status.NON_COMPLIANT:
        return False
    if status_given(row) in (Status.ACTIVE, Status.STORED) or "grounds" in row.beside["derogation"]:
        return True
    had_unread = any("cell" in fault["params"] for fault in registration.faults)
    return had_unread and not row.unread and status_given(row) is None


def is_busy(registration: Registration) -> bool:
    flags = (getattr(registration, name, False) for name in ("waiting", "offered"))
    return registration.status == Status.PENDING or any(flags)


def obstacle(entry: Entry, row: Row) -> Finding | None:
    """Why a sheet may not change this record."""
    if entry.registration.closed_at:
        template = _("This registration is closed, and a sheet cannot change it.")
        return error("registration-closed", "hex_id", template)
    if is_busy(entry.registration):
        template = _("A filing or a sale is waiting on this registration. Settle that first.")
        return error("filing-pending", "hex_id", template)
    if entry.registration.is_live and moves(entry.record, row.content):
        template = _("A sheet does not change marks or an address. Do that on the record’s page.")
        return error("invalid", "aircraft.marks", template)
    return None
