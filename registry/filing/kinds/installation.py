"""A unit on file goes onto an aircraft: from another aircraft, or back from storage."""

from registry.filing import fleet, records, succession
from registry.filing.kinds import storage
from registry.filing.proposal import Proposal, merged
from registry.models import Filing, Registration
from registry.models.history import Cause
from registry.rules.findings import error, gettext_noop


def examine(proposal: Proposal) -> None:
    subject, content = proposal.subject, proposal.content
    assert subject is not None
    proposal.opens = True
    succession.refuse_if_waiting(proposal)
    on_file = subject.content() | {"buyer": None, "place_on_board": None}
    if content.get("aircraft"):
        on_file["aircraft"] = None
    proposal.record = merged(on_file, content) | dict.fromkeys(storage.FIELDS)
    said = proposal.record["aircraft"]
    if (
        not subject.storage_place
        and said
        and subject.aircraft == fleet.on_register(said) is not None
    ):
        template = gettext_noop("The beacon is on this aircraft already. Name the one it moves to.")
        proposal.findings.append(error("invalid", "aircraft.marks", template))
    proposal.hold_against_aircraft()
    findings = proposal.record_findings(proposal.record) + proposal.id_findings()
    proposal.findings += proposal.without_derogated(findings)


def lodge(proposal: Proposal, cause: Cause) -> None:
    assert proposal.subject is not None
    succession.update_people(proposal, cause)
    records.update_details(proposal.subject, {"beacon": proposal.record["beacon"]}, cause)
    succession.open_pending(proposal, cause, same_unit=True)


def accept(filing: Filing, cause: Cause) -> None:
    assert filing.subject is not None and filing.opened is not None
    succession.carry_derogations(filing.subject, filing.opened, filing)
    records.close(filing.subject, Registration.Reason.MOVED, cause)
    succession.bring_into_force(filing.opened, cause)
