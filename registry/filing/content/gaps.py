"""What a record must hold: ICAO Annex 10 Volume III, Part II, 5.1.9."""

from collections.abc import Iterator

from django.conf import settings

from codec import Decoded
from registry.models.content import Content
from registry.rules.findings import Finding, error, warning
from registry.rules.findings import gettext_noop as _

BEACON = {
    "manufacturer": _("Give the beacon’s manufacturer."),
    "model": _("Give the beacon’s model."),
    "tac": _("Give the Cospas-Sarsat type approval number (TAC), from the beacon’s label."),
    "type": _("Give the type of beacon."),
}
ELT = {"standard": _("Give the equipment standard on the label, such as TSO-C126b.")}
AIRCRAFT = {
    "manufacturer": _("Give the aircraft’s manufacturer."),
    "model": _("Give the aircraft’s model."),
    "colour": _("Give the aircraft’s colours: searchers look for them."),
}
CIVIL = {"marks": _("Give the aircraft’s marks.")}
ADDRESS_CODED = {
    "address": _("Give the aircraft’s 24-bit address, so that the Hex ID can be held against it.")
}
CONTACT = {"name": _("Give the name."), "phones": _("Give a phone number that will be answered.")}
EMAIL = {"email": _("Give the e-mail address.")}
PRINCIPAL = CONTACT | EMAIL | {"address": _("Give the postal address.")}
STORE = {"storage_place": _("Say where the beacon is stored.")}


def missing(values: Content | None, path: str, required: dict[str, str]) -> list[Finding]:
    return [
        error("invalid", f"{path}.{name}" if path else name, template)
        for name, template in required.items()
        if (values or {}).get(name) in (None, "", [])
    ]


def gaps(record: Content, decoded: Decoded | None) -> list[Finding]:
    beacon, aircraft = record.get("beacon") or {}, record.get("aircraft")
    personal = beacon.get("type") == "PLB" or bool(decoded and decoded.beacon_type == "plb")
    findings = missing(beacon, "beacon", BEACON if personal else BEACON | ELT)
    if record.get("storage_place") or record.get("storage_contact"):
        findings += storage_gaps(record)
    elif aircraft or not personal:
        findings += missing(aircraft, "aircraft", AIRCRAFT) + identity_gaps(record, decoded)
    return [*findings, *party_gaps(record)]


def identity_gaps(record: Content, decoded: Decoded | None) -> list[Finding]:
    aircraft = record.get("aircraft") or {}
    needs_marks = aircraft.get("usage") != "military" or bool(decoded and decoded.marks)
    required = (CIVIL if needs_marks else {}) | (
        ADDRESS_CODED if decoded and decoded.address else {}
    )
    return missing(aircraft, "aircraft", required)


def storage_gaps(record: Content) -> list[Finding]:
    contact = record.get("storage_contact")
    return missing(record, "", STORE) + missing(contact, "storage_contact", CONTACT)


def party_gaps(record: Content) -> Iterator[Finding]:
    yield from missing(record.get("owner"), "owner", PRINCIPAL)
    if record.get("operator"):
        yield from missing(record["operator"], "operator", PRINCIPAL)
    contacts = record.get("contacts") or []
    for position, contact in enumerate(contacts):
        yield from missing(contact, f"contacts.{position}", CONTACT)
    if not contacts:
        template = _("Give an emergency contact, and two if you can (%(clause)s).")
        yield error("invalid", "contacts", template, clause=settings.PROFILE.clause("register"))
    elif len(contacts) == 1:
        template = _(
            "Add a second emergency contact if you can: the first may be on board (%(clause)s)."
        )
        yield warning(
            "one-contact", "contacts", template, clause=settings.PROFILE.clause("register")
        )
