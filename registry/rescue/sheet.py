"""The call sheet: a match with its people in calling order."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from registry.models import Aircraft, Filing, Incident, Involvement, Party, Registration
from registry.models.content import Content, given
from registry.rescue.search import Match
from registry.web import formats

Part = Involvement.Part
# Whoever now has the beacon comes before whoever it is filed under.
USUAL = (Part.STORAGE_CONTACT, Part.OWNER, Part.OPERATOR, Part.BUYER, Part.CONTACT)
SOLD = (Part.BUYER, Part.STORAGE_CONTACT, Part.OWNER, Part.OPERATOR, Part.CONTACT)
IN_FLIGHT = (Part.OPERATOR, Part.CONTACT, Part.OWNER, Part.BUYER, Part.STORAGE_CONTACT)


class Number(NamedTuple):
    number: str
    kind: str
    wrong: bool


class Call(NamedTuple):
    parts: list[str]
    party: Party
    numbers: list[Number]


@dataclass
class Sheet:
    match: Match
    in_flight: bool = False

    @property
    def record(self) -> Registration:
        return self.match.record

    @cached_property
    def aircraft(self) -> Aircraft | None:
        """As the register has it, with what this record's holder said of it laid over."""
        own, copy = self.record.aircraft, self.record.aircraft_copy
        if copy is None:
            return own
        return Aircraft().fill((own.content() if own else {}) | given(copy))

    @cached_property
    def calls(self) -> list[Call]:
        parts = [(each.part, each.party) for each in self.record.involvements.all()]
        if all(part != Part.OPERATOR for part, _party in parts):
            parts += [(Part.OPERATOR, party) for part, party in parts if part == Part.OWNER]
        order = IN_FLIGHT if self.in_flight else SOLD if self.record.closed_at else USUAL
        calls: dict[int, Call] = {}
        for part, party in sorted(parts, key=lambda each: order.index(Part(each[0]))):
            call = calls.setdefault(party.pk, Call([], party, self._numbers(party)))
            call.parts.append(str(Part(part).label))
        return list(calls.values())

    @cached_property
    def first(self) -> tuple[Call, Number] | None:
        """A number found wrong is first only if there is no other."""
        numbers = [(call, number) for call in self.calls for number in call.numbers]
        return min(numbers, key=lambda each: each[1].wrong, default=None)

    @property
    def marked_id(self) -> list[list[tuple[str, bool]]]:
        """The groups of the Hex ID, each character with whether it differs from the one asked."""
        places = iter(range(len(self.record.hex_id)))
        return [
            [(character, next(places) in self.match.differs_at) for character in group]
            for group in formats.grouped(self.record.hex_id)
        ]

    @property
    def difference(self) -> str:
        return ", ".join(str(place + 1) for place in self.match.differs_at)

    @property
    def waiting(self) -> list[tuple[Filing, list[tuple[str, Any]], list[Call]]]:
        """Each undecided filing, with what it would change and whom it names."""
        return [
            (filing, _facts(filing.content), self._named_in(filing.content))
            for filing in self.match.waiting
        ]

    def _numbers(self, party: Party) -> list[Number]:
        kinds = dict(Party.PhoneKind.choices)
        return [
            Number(n, str(kinds.get(party.phone_kinds.get(n), "")), n in self.match.wrong_numbers)
            for n in party.phones
        ]

    def _named_in(self, content: Content) -> list[Call]:
        calls = []
        for part, details in Involvement.parts_in(content):
            party = Party.build(self.record.holder_id, details)
            calls.append(Call([str(Part(part).label)], party, self._numbers(party)))
        return calls


@dataclass
class Background:
    """What only a whole sheet shows, since each takes a query."""

    other_names: list[str] = field(default_factory=list)
    successors: list[Registration] = field(default_factory=list)
    false_alerts: list[Incident] = field(default_factory=list)

    @classmethod
    def of(cls, sheet: Sheet) -> "Background":
        record, own = sheet.record, sheet.record.aircraft
        names = []
        if own and sheet.aircraft:
            if own.contradicts(sheet.aircraft.content()):
                names.append(f"{_('On the aircraft register')}: {own.marks} {own.address}")
            names += [f"{a.get_kind_display()}: {a.marks} {a.address}" for a in own.aliases.all()]
        earlier = Incident.objects.false_alerts()
        earlier = earlier.filter(hex_key=record.hex_key) | earlier.filter(registration=record)
        successors = record.successors.select_related("aircraft").order_by("pk")
        return cls(
            names,
            list(successors) if record.closed_at else [],
            list(earlier.order_by("-opened_at")),
        )


def _facts(content: Content) -> list[tuple[str, Any]]:
    aircraft = content.get("aircraft") or {}
    facts = {
        _("Hex ID"): content.get("hex_id"),
        _("Marks"): aircraft.get("marks"),
        _("24-bit address"): aircraft.get("address"),
        _("Place of storage"): content.get("storage_place"),
        _("Reason"): dict(Registration.Reason.choices).get(content.get("reason", "")),
        _("Note"): content.get("note"),
    }
    return [(label, value) for label, value in facts.items() if value]
