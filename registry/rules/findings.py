"""What a check has to say, kept so that each reader gets it in their own language."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import get_language, gettext

from registry.rules.locales import whole_date

ERROR = "error"
DEROGATION = "derogation"
WARNING = "warning"


def gettext_noop(template: str) -> str:
    """Mark a template for translation. Django's own reads the settings, which load the profile."""
    return template


@dataclass(frozen=True)
class Wording:
    """Words that a profile supplies in one or more languages. The first is the fallback."""

    versions: tuple[tuple[str, str], ...]

    def __str__(self) -> str:
        versions = dict(self.versions)
        language = get_language() or ""
        return versions.get(language) or versions.get(language.split("-")[0]) or self.first

    @property
    def first(self) -> str:
        return self.versions[0][1]


class Text:
    """A sentence that is translated when it is read, not when it is made.

    Mark the template with gettext_noop. A parameter is a string, number, date, Wording or
    Text, or a list of those, which is read with commas between.
    """

    __slots__ = ("params", "template")

    def __init__(self, template: str, /, **params: Any) -> None:
        self.template = template
        self.params = params

    def __str__(self) -> str:
        template = gettext(self.template)
        if not self.params:
            return template
        return template % {name: _read(value) for name, value in self.params.items()}

    def __repr__(self) -> str:
        return f"Text({self.template!r}, **{self.params!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and self.stored() == other.stored()

    def __hash__(self) -> int:
        return hash(self.template)

    def stored(self) -> dict[str, Any]:
        params = {name: _store(value) for name, value in self.params.items()}
        return {"template": self.template, "params": params}

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Text":
        params = {name: _restore(value) for name, value in stored["params"].items()}
        return cls(stored["template"], **params)


def sentences(*parts: Text | None) -> Text:
    """Whole sentences in a row, each translated by itself. A None is left out."""
    params = {f"s{number}": part for number, part in enumerate(parts) if part is not None}
    return Text(" ".join(f"%({name})s" for name in params), **params)


def _read(value: Any) -> Any:
    if isinstance(value, list | tuple):
        # Translators: what stands between the items of a list.
        return gettext(", ").join(str(_read(item)) for item in value)
    if isinstance(value, date):
        return whole_date(value)
    return value


def _store(value: Any) -> Any:
    if isinstance(value, Text):
        return value.stored()
    if isinstance(value, Wording):
        # Pairs, since PostgreSQL does not keep the order of an object's keys.
        return {"wording": [list(version) for version in value.versions]}
    if isinstance(value, date):
        return {"date": date.isoformat(value)}
    if isinstance(value, list | tuple):
        return [_store(item) for item in value]
    return value if value is None or isinstance(value, int | float) else str(value)


def _restore(value: Any) -> Any:
    if isinstance(value, list):
        return [_restore(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "wording" in value:
        return Wording(tuple((language, words) for language, words in value["wording"]))
    return date.fromisoformat(value["date"]) if "date" in value else Text.from_stored(value)


@dataclass(frozen=True)
class Finding:
    code: str
    level: str
    field: str  # the dotted path in a filing, such as "aircraft.marks"
    text: Text

    @property
    def message(self) -> str:
        return str(self.text)

    def as_dict(self) -> dict[str, str]:
        """As the API gives it, in the active language."""
        return {
            "code": self.code,
            "level": self.level,
            "field": self.field,
            "message": self.message,
        }

    def stored(self) -> dict[str, Any]:
        """As the database keeps it, in no language."""
        return {"code": self.code, "level": self.level, "field": self.field, **self.text.stored()}

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Finding":
        return cls(stored["code"], stored["level"], stored["field"], Text.from_stored(stored))


def error(code: str, field: str, template: str, /, **params: Any) -> Finding:
    return Finding(code, ERROR, field, Text(template, **params))


def derogation(code: str, field: str, template: str, /, **params: Any) -> Finding:
    return Finding(code, DEROGATION, field, Text(template, **params))


def warning(code: str, field: str, template: str, /, **params: Any) -> Finding:
    return Finding(code, WARNING, field, Text(template, **params))


def verdict(findings: Iterable[Finding]) -> str:
    levels = {finding.level for finding in findings}
    if ERROR in levels:
        return "refused"
    return "derogation" if DEROGATION in levels else "allowed"
