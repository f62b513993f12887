"""The ways an ELT can be coded, and what people call them."""

from registry.rules.findings import Text, gettext_noop

# The codings that Annex 10 knew when the States wrote their rules.
ESTABLISHED = (
    "serial-user/address",
    "standard-location/address",
    "aviation-user/marks",
    "serial-user/operator",
    "standard-location/operator",
    "serial-user/serial",
    "standard-location/serial",
    "national-location/serial",
)
NEWER = (
    "elt-dt/address",
    "second-generation/address",
    "second-generation/marks",
    "elt-dt/operator",
    "second-generation/operator",
    "rls/serial",
    "elt-dt/serial",
    "second-generation/serial",
)
CODINGS = ESTABLISHED + NEWER

PROTOCOLS = {
    "serial-user": gettext_noop("serial user protocol"),
    "aviation-user": gettext_noop("aviation user protocol"),
    "maritime-user": gettext_noop("maritime user protocol"),
    "radio-call-sign-user": gettext_noop("radio call sign user protocol"),
    "national-user": gettext_noop("national user protocol"),
    "test-user": gettext_noop("test user protocol"),
    "orbitography": gettext_noop("orbitography protocol"),
    "standard-location": gettext_noop("standard location protocol"),
    "national-location": gettext_noop("national location protocol"),
    "rls": gettext_noop("return link (RLS) protocol"),
    "elt-dt": gettext_noop("distress tracking (ELT(DT)) protocol"),
    "second-generation": gettext_noop("second-generation protocol"),
    "spare": gettext_noop("unassigned protocol"),
}
IDENTITIES = {
    "address": gettext_noop("%(protocol)s with the 24-bit address"),
    "marks": gettext_noop("%(protocol)s with the registration marks"),
    "operator": gettext_noop("%(protocol)s with the operator’s designator"),
    "serial": gettext_noop("%(protocol)s with a serial number"),
    "mmsi": gettext_noop("%(protocol)s with a ship’s MMSI"),
    "call-sign": gettext_noop("%(protocol)s with a radio call sign"),
}


def coding_label(coding: str) -> Text:
    """A coding ("serial-user/address") or a bare protocol in words, for the middle of a sentence.

    Use the capfirst filter where it stands alone.
    """
    protocol, _, identity = coding.partition("/")
    name = Text(PROTOCOLS.get(protocol, PROTOCOLS["spare"]))
    return Text(IDENTITIES[identity], protocol=name) if identity in IDENTITIES else name


def interchangeable(coding: str, other: str) -> bool:
    """Whether one beacon could take either. An ELT(DT) or a second-generation one has its own."""
    protocols = {coding.partition("/")[0], other.partition("/")[0]}
    return len(protocols) == 1 or not protocols & {"elt-dt", "second-generation"}
