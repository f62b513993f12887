"""What a batch of rows is about to write."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import Any, TypeVar

from django.db.models import Model

from registry.exchange import bulk
from registry.models import Involvement, Party, Phone, Registration
from registry.models.content import Content

M = TypeVar("M", bound=Model)


class Writes:
    """A new record has its key at once, so that others can point at it before any is saved."""

    def __init__(self, preview: bool) -> None:
        self.preview = preview
        self.numbers: dict[type[Model], Iterator[int]] = {}
        self.new: dict[type[Model], dict[int, Any]] = defaultdict(dict)
        self.changed: dict[type[Model], dict[int, Any]] = defaultdict(dict)
        self.parties: dict[str, Party] = {}
        self.involved: dict[int, list[tuple[str, str]]] = {}

    def add(self, record: M) -> M:
        model = type(record)
        if model not in self.numbers:
            self.numbers[model] = count(-1, -1) if self.preview else bulk.numbers(model)
        record.pk = number = next(self.numbers[model])
        self.new[model][number] = record
        return record

    def is_new(self, record: Model) -> bool:
        return record.pk in self.new[type(record)]

    def change(self, record: Model) -> None:
        if not self.is_new(record):
            self.changed[type(record)][record.pk] = record

    def set_parties(self, registration: Registration, record: Content) -> Content:
        """Gives the people of `record` as the registration will show them."""
        people: Content = dict.fromkeys(("owner", "operator", "buyer", "storage_contact"))
        people["contacts"] = []
        self.involved[registration.pk] = involved = []
        for part, details in Involvement.parts_in(record):
            party = Party.build(registration.holder_id, details)
            self.parties[party.fingerprint] = party
            involved.append((part, party.fingerprint))
            if part == "contact":
                people["contacts"].append(party.content())
            else:
                people[part] = party.content()
        return people

    def save(self) -> None:
        """In any order, since foreign keys are checked when the transaction ends."""
        known = Party.objects.filter(fingerprint__in=self.parties)
        keys = dict(known.values_list("fingerprint", "pk"))
        new = [self.add(party) for key, party in self.parties.items() if key not in keys]
        keys |= {party.fingerprint: party.pk for party in new}
        Involvement.objects.filter(registration__in=list(self.changed[Registration])).delete()
        for records in self.changed.values():
            bulk.rewrite(list(records.values()))
        for records in self.new.values():
            bulk.insert(list(records.values()))
        bulk.insert([Phone.build(party, number) for party in new for number in party.phones])
        bulk.insert_values(
            Involvement,
            ["registration_id", "party_id", "part", "position"],
            [
                [registration, keys[fingerprint], part, position]
                for registration, involved in self.involved.items()
                for position, (part, fingerprint) in enumerate(involved)
            ],
        )
