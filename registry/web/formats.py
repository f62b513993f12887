"""How identifiers and dates are written for people, on pages, in mail and in documents."""

from datetime import UTC, date, datetime

import phonenumbers
from babel import Locale, UnknownLocaleError
from django.utils import timezone
from django.utils.dateformat import format as format_date
from django.utils.translation import get_language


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
    return format_date(value, "j M Y")


def moment(value: datetime | None) -> str:
    return format_date(timezone.localtime(value), "j M Y, H:i T") if value else ""


def utc(value: datetime | None) -> str:
    return format_date(value.astimezone(UTC), "j M Y, H:i") + " UTC" if value else ""


def phone(number: str) -> str:
    """An E.164 number, spaced for reading aloud."""
    try:
        parsed = phonenumbers.parse(number)
    except phonenumbers.NumberParseException:
        return number
    return phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.INTERNATIONAL)


def country(iso: str, language: str | None = None) -> str:
    """Its name, in the reader's language unless another is given."""
    try:
        locale = Locale.parse(language or get_language() or "en", sep="-")
    except (UnknownLocaleError, ValueError):
        locale = Locale("en")
    return locale.territories.get(iso, iso)
