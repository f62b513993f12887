"""A filing on the registration form, with the fields of Appendix B to Egypt's ELT circular."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from registry.filing.proposal import merged
from registry.models import Aircraft, Beacon, Filing, Registration
from registry.models.content import Content
from registry.web import pdf
from registry.web.facts import CODE, Fact, Section, contact_sections, facts_of, party_section
from registry.web.formats import day, grouped, moment

BEACON = ("manufacturer", "model", "serial_number", "tac", "type", "standard", "battery_expiry")
AIRCRAFT = (
    *("marks", "address", "usage", "manufacturer", "model", "colour", "seats", "radios"),
    "airport",
)


def filing_form(filing: Filing) -> pdf.Document:
    record = as_filed(filing)
    signature = [
        Fact(_("Signed by"), filing.content.get("signed_by") or ""),
        Fact(_("Filed"), moment(filing.filed_at)),
    ]
    sections = [
        *_record(record),
        *_circumstances(filing, record),
        Section(_("Signature"), signature),
    ]
    if decision := getattr(filing, "decision", None):
        outcome = Fact(filing.get_status_display(), day(decision.at))
        reason = Fact(_("Reason"), decision.reason)
        sections.append(Section(_("Decision"), [outcome, reason]).filled())
    heading = [
        Fact(_("Kind of filing"), filing.get_kind_display()),
        Fact(_("Reference"), filing.reference, CODE),
        Fact(_("Date"), day(filing.filed_at)),
        Fact(_("Status"), filing.get_status_display()),
    ]
    return pdf.Document(
        f"form-{filing.reference}",
        _("406 MHz ELT registration form"),
        f"{filing.reference} · {filing.hex_id}",
        [
            pdf.section(Section("", heading)),
            pdf.hex_boxes(_("Hex ID"), filing.hex_id),
            *(pdf.section(section) for section in sections if section.facts),
        ],
    )


def as_filed(filing: Filing) -> Content:
    """A change sends only what changes; the rest is the filer's record as it stood that day."""
    record: Content = dict.fromkeys(
        (
            *("beacon", "aircraft", "owner", "operator", "contacts", "buyer", "storage_contact"),
            *Registration.DETAILS,
        )
    )
    registration = filing.opened or filing.subject
    if registration and registration.holder_id == filing.organisation_id:
        since = registration.events.filter(at__gte=filing.filed_at).order_by("pk").first()
        stood = since and (since.before or since.after)
        record |= stood or registration.content()
    return merged(record, filing.content)


def _record(record: Content) -> Iterator[Section]:
    """The form's own fields are printed even when blank, and the others only when given."""

    def section(heading: str, model: type[Beacon | Aircraft], always: tuple[str, ...]) -> Section:
        content = record[model.__name__.lower()]
        others = facts_of(model, content, *(name for name in model.CONTENT if name not in always))
        given = [fact for fact in others if fact.value]
        return Section(heading, facts_of(model, content, *always) + given)

    yield section(_("Beacon"), Beacon, BEACON)
    owner = party_section(_("Owner"), record["owner"])
    yield Section(owner.heading, owner.facts + facts_of(Registration, record, "leasing_agent"))
    yield party_section(_("Operator"), record["operator"]).filled()
    aircraft = section(_("Aircraft"), Aircraft, AIRCRAFT)
    place = [fact for fact in facts_of(Registration, record, "place_on_board") if fact.value]
    more = facts_of(Registration, record, "additional_data")
    yield Section(aircraft.heading, aircraft.facts + place + more)
    yield from (contact.filled() for contact in contact_sections(record["contacts"]))


def _circumstances(filing: Filing, record: Content) -> Iterator[Section]:
    content = filing.content
    facts = [
        Fact(_("Hex ID until now"), " ".join(grouped(content.get("replaces") or "")), CODE),
        Fact(_("Reason"), str(dict(Registration.Reason.choices).get(content.get("reason"), ""))),
        Fact(
            _("Where the old unit went"),
            str(dict(Registration.Disposal.choices).get(content.get("disposal"), "")),
        ),
        *facts_of(Registration, record, "storage_place"),
        Fact(_("Note"), content.get("note") or ""),
        Fact(_("Reason for the derogation"), content.get("derogation_reason") or ""),
    ]
    yield Section(filing.get_kind_display(), facts).filled()
    yield party_section(_("Contact at the store"), record["storage_contact"]).filled()
    yield party_section(_("Buyer"), record["buyer"]).filled()
