"""A change to a record. Details hold at once; marks, address and Hex ID are checked afresh."""

from django.conf import settings

from registry.filing import checks, fleet, records, succession
from registry.filing.kinds import storage
from registry.filing.proposal import Proposal, merged
from registry.models import Aircraft, AircraftAlias, Event, Filing, Registration
from registry.models.content import Content
from registry.models.history import Cause, changing
from registry.rules.findings import DEROGATION, ERROR, WARNING, Finding, error, warning
from registry.rules.findings import gettext_noop as _
from registry.rules.identifiers import marks_key

Status = Registration.Status


def renamed(on_file: Content | None, said: Content | None) -> list[str]:
    """Which of marks and address a filing changes."""
    old, new = on_file or {}, said or {}
    return [
        name
        for name in Aircraft.IDENTITY
        if name in new and marks_key(new[name] or "") != marks_key(old.get(name) or "")
    ]


def examine(proposal: Proposal) -> None:
    subject, content = proposal.subject, proposal.content
    assert subject is not None
    on_file = subject.content()
    # Only a filing of their own kind names a buyer or moves a unit in or out of storage.
    fixed = ("buyer", *([] if subject.storage_place else storage.FIELDS))
    proposal.record = record = merged(on_file, content) | {name: on_file[name] for name in fixed}
    changes = renamed(on_file["aircraft"], record["aircraft"] or dict.fromkeys(Aircraft.IDENTITY))
    proposal.opens = bool(proposal.decoded and proposal.decoded.hex_id != subject.hex_id)
    if changes or proposal.opens:
        _examine_identity(proposal, changes)
        return
    before = {(f.code, f.field) for f in proposal.record_findings(on_file)}
    after = proposal.without_derogated(proposal.record_findings(record))
    proposal.findings += [f for f in after if (f.code, f.field) not in before or f.level == WARNING]
    proposal.immediate = True
    if subject.status == Status.NON_COMPLIANT:
        _examine_mending(proposal)


def _faults(proposal: Proposal) -> list[Finding]:
    """All that stands between a non-compliant record and the register."""
    whole = Proposal(proposal.by, proposal.content, proposal.holder, proposal.decoded)
    whole.subject, whole.record = proposal.subject, dict(proposal.record)
    whole.hold_against_aircraft()
    return whole.without_derogated(
        whole.findings + whole.record_findings(whole.record) + whole.id_findings()
    )


def _examine_mending(proposal: Proposal) -> None:
    """Details are taken even while faults remain. With none left it is a filing like a new one."""
    faults = _faults(proposal)
    asked = proposal.content.get("derogation_reason")
    remaining = [f for f in faults if f.level == ERROR or (f.level == DEROGATION and not asked)]
    if remaining:
        proposal.findings += [Finding(f.code, WARNING, f.field, f.text) for f in remaining]
    elif not Filing.objects.pending().filter(subject=proposal.subject, immediate=False).exists():
        proposal.immediate = False
        proposal.findings += faults


def _examine_identity(proposal: Proposal, changes: list[str]) -> None:
    subject = proposal.subject
    assert subject is not None
    succession.refuse_if_waiting(proposal)
    aircraft = subject.aircraft
    if changes and not (
        aircraft and fleet.owns_aircraft(subject) and subject.aircraft_copy is None
    ):
        template = _(
            "This beacon is not on an aircraft of yours, so its marks and address cannot be "
            "changed here. File it onto the aircraft that it is on."
        )
        proposal.findings.append(error("invalid", f"aircraft.{changes[0]}", template))
    elif aircraft and aircraft.status == Aircraft.Status.UNCONFIRMED:
        proposal.hold_against_aircraft()
    elif aircraft and changes:
        proposal.findings += _renaming_findings(proposal, aircraft)
    findings = proposal.record_findings(proposal.record) + proposal.id_findings()
    proposal.findings += proposal.without_derogated(findings)

    others = [other for other in fleet.sold_with(subject) if other != subject] if changes else []
    repainted = "marks" in changes and subject.accepted_at
    if repainted and settings.PROFILE.recode_on_change and (others or not proposal.opens):
        proposal.findings.append(checks.recode_required())
    for other in others:
        record = other.content() | {"aircraft": proposal.record["aircraft"]}
        if any(f.code.endswith("-mismatch") for f in checks.rule_findings(record, other.holder)):
            template = _(
                "The ELT %(hex_id)s on this aircraft will no longer match it, and will not be in "
                "order until you have it recoded and file its new Hex ID."
            )
            finding = warning("other-elt-affected", "aircraft.marks", template, hex_id=other.hex_id)
            proposal.findings.append(finding)


def _renaming_findings(proposal: Proposal, aircraft: Aircraft) -> list[Finding]:
    said = proposal.record["aircraft"] or {}
    known = Aircraft.objects.registered().known_as(said.get("marks"), said.get("address"))
    rivals = list(known.exclude(pk=aircraft.pk))
    findings = list(checks.aircraft_findings(said, rivals, proposal.holder))
    for rival in rivals:
        if rival.holder_id == aircraft.holder_id:
            template = _("Your aircraft %(aircraft)s already has these marks or this address.")
            findings.append(error("invalid", "aircraft.marks", template, aircraft=str(rival)))
    unlisted = aircraft.listed_at and not rivals and aircraft.contradicts(said)
    if unlisted or any(not rival.holder_id and rival.registrations.exists() for rival in rivals):
        template = _(
            "The aircraft register does not show this change yet, so the authority will look at "
            "the filing."
        )
        findings.append(warning("aircraft-register-differs", "aircraft.marks", template))
    return findings


def lodge(proposal: Proposal, cause: Cause) -> None:
    subject, record = proposal.subject, proposal.record
    assert subject is not None
    sent = {name: record[name] for name in record if name in proposal.content}
    people = {name: sent[name] for name in succession.PEOPLE if name in sent}
    for waiting in subject.successors.filter(status=Status.PENDING, holder=subject.holder_id):
        if waiting.filing.kind != Filing.Kind.OWNERSHIP:
            records.update_details(waiting, people, cause)
    records.update_details(subject, sent, cause)
    aircraft = subject.aircraft if subject.aircraft_copy is None else None
    if aircraft and aircraft.contradicts(record["aircraft"] or {}):
        fleet.add_alias(aircraft, record["aircraft"], AircraftAlias.Kind.FILED)
    if proposal.opens:
        succession.open_pending(proposal, cause, same_unit=True)
    elif subject.status == Status.NON_COMPLIANT and proposal.immediate:
        with changing(subject, Event.Action.CHANGED, cause):
            subject.faults = [f.stored() for f in _faults(proposal) if f.level != WARNING]


def accept(filing: Filing, cause: Cause) -> None:
    subject, said = filing.subject, filing.content.get("aircraft")
    assert subject is not None
    if filing.immediate:
        return
    aircraft = subject.aircraft if subject.aircraft_copy is None else None
    changed = aircraft and said and renamed(aircraft.content(), said)
    if aircraft and changed:
        fleet.rename(aircraft, said, cause)
    if filing.opened:
        records.close(subject, Registration.Reason.RECODED, cause)
        succession.bring_into_force(filing.opened, cause)
    elif subject.status == Status.NON_COMPLIANT:
        succession.bring_into_force(subject, cause)
    if aircraft and changed:
        for fitted in Registration.objects.fitted().filter(aircraft=aircraft):
            records.recheck_identity(fitted, cause)
