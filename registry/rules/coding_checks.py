"""Whether this State permits the way a beacon is coded."""

from collections.abc import Iterator

import codec
from codec import Decoded
from registry.rules.codings import ESTABLISHED, coding_label, interchangeable
from registry.rules.findings import (
    DEROGATION,
    ERROR,
    Finding,
    Text,
    error,
    gettext_noop,
    sentences,
    warning,
)
from registry.rules.kind_checks import is_personal
from registry.rules.profile import Profile
from registry.rules.subject import Subject


def coding_findings(profile: Profile, decoded: Decoded, subject: Subject) -> Iterator[Finding]:
    coding = decoded.coding
    standing = profile.standings.get(coding, "forbidden")
    if is_personal(decoded, subject):
        if decoded.identity != "serial":
            yield error(
                "coding-forbidden",
                "hex_id",
                gettext_noop(
                    "This Hex ID uses the %(coding)s. A personal beacon must be coded with its "
                    "serial number (%(clause)s)."
                ),
                coding=coding_label(coding),
                clause=profile.clause("coding"),
            )
        elif coding not in ESTABLISHED and standing != "allowed":
            yield _derogation_needed(profile, coding)
    elif standing == "forbidden":
        yield _forbidden(profile, decoded)
    elif standing == "derogation":
        yield _derogation_needed(profile, coding)
    elif profile.preferred_coding and coding != profile.preferred_coding:
        yield warning(
            "coding-not-preferred",
            "hex_id",
            gettext_noop(
                "This Hex ID uses the %(coding)s. That is allowed and needs no action, but the "
                "authority prefers the %(preferred)s (%(clause)s)."
            ),
            coding=coding_label(coding),
            preferred=coding_label(profile.preferred_coding),
            clause=profile.clause("coding"),
        )


def _forbidden(profile: Profile, decoded: Decoded) -> Finding:
    coding = decoded.coding
    carried = (decoded.address, decoded.marks, decoded.operator_designator, decoded.serial_number)
    value = next((value for value in carried if value is not None), None)
    label = coding_label(coding)
    parts = [
        Text(
            gettext_noop("This Hex ID uses the %(coding)s, which is not allowed (%(clause)s)."),
            coding=label
            if value is None
            else Text("%(label)s (%(value)s)", label=label, value=value),
            clause=profile.clause("coding", coding),
        )
    ]
    for standing, template in (
        ("allowed", gettext_noop("Allowed: %(codings)s.")),
        ("derogation", gettext_noop("Allowed with a derogation: %(codings)s.")),
    ):
        if usable := [c for c in profile.codings(standing) if interchangeable(c, coding)]:
            parts.append(Text(template, codings=[coding_label(c) for c in usable]))
            break
    return Finding("coding-forbidden", ERROR, "hex_id", sentences(*parts))


def _derogation_needed(profile: Profile, coding: str) -> Finding:
    needed = Text(
        gettext_noop(
            "This Hex ID uses the %(coding)s, which needs a derogation from the authority "
            "(%(clause)s)."
        ),
        coding=coding_label(coding),
        clause=profile.clause("coding", coding),
    )
    if ground := profile.derogation_grounds.get(coding):
        only = Text(gettext_noop("The only ground accepted is this: %(ground)s."), ground=ground)
        needed = sentences(needed, only)
    return Finding("derogation-needed", DEROGATION, "hex_id", needed)


def tracking_findings(profile: Profile, decoded: Decoded, subject: Subject) -> Iterator[Finding]:
    if decoded.protocol == "elt-dt":
        # Its designator travels in the rest of the message, which the ID does not show.
        complete = decoded.identity == "address"
    elif decoded.generation == 2 and subject.beacon_type == "DT":
        designator = decoded.operator_designator not in (None, codec.NO_OPERATOR)
        complete = decoded.identity == "address" and designator
    else:
        return
    if not complete:
        yield warning(
            "not-ladr-compliant",
            "hex_id",
            gettext_noop(
                "This ELT(DT) is not coded with both the aircraft’s 24-bit address and the "
                "operator’s designator, so its positions cannot reach ICAO’s distress repository "
                "(LADR). Have it coded with both (%(clause)s)."
            ),
            clause=profile.clause("tracking"),
        )
