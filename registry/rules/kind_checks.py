"""Whether a Hex ID belongs in this register at all: its country and its kind of beacon."""

from collections.abc import Iterator

import codec
from codec import Decoded
from registry.rules.codings import coding_label
from registry.rules.findings import (
    Finding,
    Text,
    Wording,
    error,
    gettext_noop,
)
from registry.rules.locales import locale
from registry.rules.profile import Profile
from registry.rules.subject import Subject

_SHIP = gettext_noop(
    "This Hex ID is coded as a ship’s beacon (%(kind)s), not as an ELT. Compare it with the label; "
    "a ship’s beacon is registered with the maritime authority."
)
_NO_BEACON = gettext_noop(
    "This Hex ID does not belong to an ELT: it uses the %(coding)s. Compare it with the label."
)


def country_findings(profile: Profile, decoded: Decoded) -> Iterator[Finding]:
    if decoded.country_code not in profile.country_codes:
        yield error(
            "wrong-country",
            "hex_id",
            gettext_noop(
                "This Hex ID has the country code %(code)s (%(country)s), so an alert would not "
                "lead rescuers to this register. The beacon must be coded with %(expected)s "
                "(%(state)s) (%(clause)s)."
            ),
            code=decoded.country_code,
            country=_country(profile, decoded.country_code),
            expected=profile.country_codes,
            state=profile.state_name,
            clause=profile.clause("country"),
        )


def _country(profile: Profile, code: int) -> Text | Wording:
    name = codec.country_name(code)
    if name is None:
        return Text(gettext_noop("not allocated to any country"))
    versions = {"en": name}
    for language in profile.languages:
        versions.setdefault(
            language, locale(language).territories.get(codec.country_iso(code), name)
        )
    return Wording(tuple(versions.items()))


def is_personal(decoded: Decoded, subject: Subject) -> bool:
    """A second-generation ID does not give the kind of beacon, so the holder's word decides."""
    if decoded.beacon_type is None:
        return subject.beacon_type == "PLB"
    return decoded.beacon_type == "plb"


def wrong_kind(profile: Profile, decoded: Decoded, subject: Subject) -> Finding | None:
    """Why this is no beacon for the register at all, which makes the finer checks pointless."""
    if decoded.test:
        return error(
            "test-coding",
            "hex_id",
            gettext_noop(
                "This Hex ID is test-coded, so an alert from it would not be treated as a "
                "distress. Have the beacon coded for service (%(clause)s)."
            ),
            clause=profile.clause("coding"),
        )
    if is_personal(decoded, subject):
        if profile.takes_plb:
            return None
        return error(
            "not-an-elt",
            "hex_id" if decoded.beacon_type else "beacon.type",
            gettext_noop(
                "This is a personal locator beacon (PLB), not an ELT. This register takes only "
                "ELTs, and a PLB cannot stand in for one (%(clause)s). Ask the authority where "
                "personal beacons are registered."
            ),
            clause=profile.clause("beacon"),
        )
    if decoded.beacon_type in ("epirb", "ssas") or decoded.identity in ("mmsi", "call-sign"):
        return error("not-an-elt", "hex_id", _SHIP, kind=(decoded.beacon_type or "epirb").upper())
    if decoded.protocol in ("orbitography", "spare"):
        return error("not-an-elt", "hex_id", _NO_BEACON, coding=coding_label(decoded.coding))
    return None
