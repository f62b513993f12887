"""A beacon that is not on the register: on an aircraft, in storage or, if allowed, a PLB."""

from registry.filing import succession
from registry.filing.proposal import Proposal
from registry.models import Filing
from registry.models.history import Cause


def examine(proposal: Proposal) -> None:
    proposal.opens = True
    proposal.record = proposal.content | {"buyer": None}
    proposal.hold_against_aircraft()
    proposal.findings += proposal.record_findings(proposal.record) + proposal.id_findings()


def lodge(proposal: Proposal, cause: Cause) -> None:
    succession.open_pending(proposal, cause)


def accept(filing: Filing, cause: Cause) -> None:
    assert filing.opened is not None
    succession.bring_into_force(filing.opened, cause)
