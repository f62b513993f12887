"""Records kept in memory and written many at a time."""

import json
from collections.abc import Callable
from functools import partial
from itertools import count
from operator import itemgetter
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import DateField, Field, JSONField, Max, Model, UUIDField

from registry.backup.rows import fields_of
from registry.models.bulk import insert_raw

M = TypeVar("M", bound=Model)


class Table(Generic[M]):
    def __init__(self, model: type[M]) -> None:
        self.model, self.columns = model, fields_of(model)
        fields = list(self.columns.values())
        self.defaults = {field.attname: field.get_default() for field in fields}
        self.fresh = [field for field in fields if field.has_default() and field.unique]
        self.converters = [(at, to) for at, field in enumerate(fields) if (to := _converter(field))]
        self.ids = count((model._default_manager.aggregate(last=Max("pk"))["last"] or 0) + 1)
        self.waiting: list[M] = []

    def new(self, **values: Any) -> M:
        """A record with its plain fields and methods, at a tenth of the cost of `Model()`."""
        record = object.__new__(self.model)
        record.__dict__ = self.defaults | values
        for field in self.fresh:
            setattr(record, field.attname, field.get_default())
        return self.add(record)

    def add(self, record: M) -> M:
        record.pk = next(self.ids)
        self.waiting.append(record)
        return record

    def write(self) -> None:
        values = itemgetter(*self.defaults)
        rows = [list(values(record.__dict__)) for record in self.waiting]
        for at, convert in self.converters:
            for row in rows:
                if row[at] is not None:
                    row[at] = convert(row[at])
        insert_raw(self.model, list(self.columns), rows)
        self.waiting.clear()


def _converter(field: Field) -> Callable[[Any], Any] | None:
    database = connections[DEFAULT_DB_ALIAS]
    if isinstance(field, JSONField):
        return json.dumps
    if database.vendor == "sqlite" and isinstance(field, DateField | UUIDField):
        return partial(field.get_db_prep_value, connection=database, prepared=True)
    return None
