"""How identifiers and dates are written for people, on pages, in mail and in documents."""

import re
from datetime import UTC, date, datetime

import phonenumbers
from django.utils import timezone
from django.utils.translation import get_language_bidi, gettext

import codec
from registry.rules.identifiers.typed import without_overrides
from registry.rules.locales import locale, whole_date


def grouped(hex_id: str) -> list[str]:
    """As on the label: 5-5-5, or 6-6-6-5 for the second generation."""
    size = 6 if len(hex_id) > 15 else 5
    return [hex_id[start : start + size] for start in range(0, len(hex_id), size)]


def day(value: date | str | None) -> str:
    """3 Apr 2027, from a date, a moment or the ISO form of either."""
    if not value:
        return ""
    if isinstance(value, str):
        value = datetime.fromisoformat(value)
    if isinstance(value, datetime) and timezone.is_aware(value):
        value = timezone.localtime(value)
    return whole_date(value)


def moment(value: datetime | None) -> str:
    return _with_time(timezone.localtime(value)) if value else ""


def utc(value: datetime | None) -> str:
    return _with_time(value.astimezone(UTC)) if value else ""


def _with_time(value: datetime) -> str:
    return whole_date(value) + gettext(", ") + f"{value:%H:%M %Z}"


def phone(number: str) -> str:
    """An E.164 number, spaced for reading aloud."""
    try:
        parsed = phonenumbers.parse(number)
    except phonenumbers.NumberParseException:
        return number
    return phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.INTERNATIONAL)


def left_to_right(text: str) -> str:
    """For plain text, where Arabic would put the groups of a number or position in reverse."""
    return f"\u2066{text}\u2069" if get_language_bidi() else text


def one_line(typed: object) -> str:
    """For plain text, where it must not start a line of its own or turn what follows it round."""
    return " ".join(re.sub("[\u2066-\u2069]", "", without_overrides(str(typed))).split())


def country(iso: str, language: str | None = None) -> str:
    """Its name, in the reader's language unless another is given."""
    return locale(language).territories.get(iso, iso)


def meaning(part: codec.Part) -> str:
    """What a field of a Hex ID says, in the reader's language."""
    if part.name == "country_code" and (iso := codec.country_iso(int(part.value))):
        return country(iso)
    return part.meaning and gettext(part.meaning)
