"""A record's content as labelled lines of plain text."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db.models import Model
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from registry.models import Aircraft, Party
from registry.models.content import Content
from registry.web import formats

# Code is monospaced. Like a phone number, it runs left to right in any language.
TEXT, CODE, LEFT_TO_RIGHT = "text", "code", "ltr"


class Fact(NamedTuple):
    label: str
    value: str
    style: str = TEXT


class Section(NamedTuple):
    heading: str
    facts: list[Fact]

    def filled(self) -> "Section":
        return Section(self.heading, [fact for fact in self.facts if fact.value])


def facts_of(model: type[Model], content: Content | None, *names: str) -> list[Fact]:
    """The named fields, with the model's own labels. A blank one has an empty value."""
    return [_fact(model._meta.get_field(name), (content or {}).get(name)) for name in names]


def _fact(field: Any, value: Any) -> Fact:
    label = capfirst(str(field.verbose_name))
    if value in (None, "", []):
        return Fact(label, "")
    identity = field.model is Aircraft and field.name in Aircraft.IDENTITY
    if identity or field.name in ("serial_number", "designator"):
        return Fact(label, value, CODE)
    if field.name == "radios":
        return Fact(label, _(", ").join(str(Aircraft.Radio(radio).label) for radio in value))
    if field.name == "country":
        return Fact(label, formats.country(value))
    if field.name == "email":
        return Fact(label, value, LEFT_TO_RIGHT)
    if isinstance(value, bool):
        return Fact(label, _("Yes") if value else _("No"))
    if field.get_internal_type() in ("DateField", "DateTimeField"):
        return Fact(label, formats.day(value))
    return Fact(label, str(dict(field.choices or ()).get(value, value)))


def party_section(heading: str, party: Content | None) -> Section:
    who = facts_of(Party, party, "name", "address", "country", "email")
    designator = [fact for fact in facts_of(Party, party, "designator") if fact.value]
    return Section(heading, [*who, *designator, *_phones(party or {})])


def _phones(party: Content) -> Iterator[Fact]:
    labels = {"home": _("Phone (home)"), "work": _("Phone (work)")}
    kinds = party.get("phone_kinds") or {}
    for number in party.get("phones") or [""]:
        label = labels.get(kinds.get(number, ""), _("Phone"))
        yield Fact(label, formats.phone(number), LEFT_TO_RIGHT)


def contact_sections(contacts: list[Content] | None) -> Iterator[Section]:
    for position, contact in enumerate(contacts or []):
        if position == 0:
            heading = _("Primary 24-hour emergency contact")
        else:
            heading = _("Alternate 24-hour emergency contact")
        yield party_section(heading, contact)
