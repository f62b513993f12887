"""Whether an aircraft's marks and 24-bit address are this State's."""

from registry.rules.findings import Finding, error, gettext_noop, warning
from registry.rules.identifiers import marks_key, split_marks
from registry.rules.profile import Profile


def marks_findings(profile: Profile, marks: str, usage: str | None, field: str) -> list[Finding]:
    if usage == "military":  # military aircraft need no civil marks
        return []
    own = split_marks(marks, profile)
    if own is None:
        hyphen = "-" if profile.marks_hyphen else ""
        return [
            error(
                "marks-foreign",
                field,
                gettext_noop(
                    "The marks %(marks)s are not from this register (%(state)s), whose marks "
                    "start with %(prefixes)s. Check them; the ELT of a foreign aircraft is "
                    "registered with its own State (%(clause)s)."
                ),
                marks=marks,
                state=profile.state_name,
                prefixes=[prefix + hyphen for prefix in profile.marks_prefixes],
                clause=profile.clause("marks"),
            )
        ]
    head, hyphen, _ = marks.partition("-")
    misplaced_hyphen = hyphen and marks_key(head) != own[0]
    if profile.marks_pattern.fullmatch(own[1]) and not misplaced_hyphen:
        return []
    return [
        warning(
            "marks-unusual",
            field,
            gettext_noop(
                "The marks %(marks)s do not have the usual form for this register (%(state)s). "
                "Check them against the certificate of registration."
            ),
            marks=marks,
            state=profile.state_name,
        )
    ]


def address_findings(profile: Profile, address: str, field: str) -> list[Finding]:
    if profile.holds_address(address):
        return []
    return [
        error(
            "address-outside-block",
            field,
            gettext_noop(
                "The 24-bit address %(address)s is not one of this State’s (%(state)s: "
                "%(blocks)s). Use the address that the authority gave the aircraft; an imported "
                "aircraft gets a new one (%(clause)s)."
            ),
            address=address,
            state=profile.state_name,
            blocks=[f"{first:06X}–{last:06X}" for first, last in profile.address_blocks],
            clause=profile.clause("address"),
        )
    ]
