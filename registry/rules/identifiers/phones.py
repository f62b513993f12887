"""Phone numbers as people write them."""

import re
from functools import lru_cache

import phonenumbers

from registry.rules.findings import gettext_noop
from registry.rules.identifiers.typed import Invalid, plain, visible

_EXTENSION = re.compile(
    r"[ ,;(]*(?:ext=|ext(?:ension|n)?|x|#|poste|toestel|tst|داخلي|تحويلة)[ .:]*([0-9]{1,7})\)?$",
    re.IGNORECASE,
)
_PHONE_FAULTS = {
    phonenumbers.ValidationResult.INVALID_COUNTRY_CODE: gettext_noop(
        "Start this phone number with + and a country code that exists."
    ),
    phonenumbers.ValidationResult.TOO_LONG: gettext_noop(
        "This phone number has too many digits. Enter one number; if it is foreign, start with "
        "+ and the country code."
    ),
}
_PHONE_TOO_SHORT = gettext_noop(
    "This phone number is missing digits. Include the area code; if it is foreign, start with "
    "+ and the country code."
)


@lru_cache(maxsize=4096)  # a fleet's rows repeat the same few numbers
def normalise_phone(text: str, region: str | None) -> str:
    """A phone number in E.164, then ";ext=12" if it has an extension.

    `region` is the ISO country whose national form is understood. Any number of a possible
    length is taken: numbering plans change faster than an installation is upgraded.
    """
    typed = plain(text).removeprefix("tel:")
    extension = ""
    if found := _EXTENSION.search(typed[-40:]):
        typed, extension = typed.removesuffix(found[0]), f";ext={found[1]}"
    if stray := re.search(r"[^0-9 +()./-]|(?<=[0-9+])[ ()./-]{0,5}(\+)", typed):
        raise Invalid(
            gettext_noop("Enter one phone number, in digits, without “%(found)s”."),
            found=visible(stray[0][-1]),
        )
    digits = re.sub(r"[^0-9+]", "", typed)
    # "(0)" is not dialled from abroad, except in Italy, where the zero is part of the number.
    if digits.startswith(("+", "00")) and not digits.startswith(("+39", "0039")):
        digits = re.sub(r"[^0-9+]", "", re.sub(r"\( ?0 ?\)", "", typed))
    # People write 00 for + even in countries that dial out with something else.
    readings = [f"+{digits[2:]}", digits] if digits.startswith("00") else [digits]
    faults = []
    for reading in readings:
        number, fault = _dial(reading, region)
        if number:
            return number + extension
        faults.append(fault)
    raise Invalid(_PHONE_FAULTS.get(faults[0], _PHONE_TOO_SHORT))


def _dial(digits: str, region: str | None) -> tuple[str | None, int]:
    results = phonenumbers.ValidationResult
    try:
        number = phonenumbers.parse(digits, region.upper() if region else None)
    except phonenumbers.NumberParseException as fault:
        causes = {
            fault.INVALID_COUNTRY_CODE: results.INVALID_COUNTRY_CODE,
            fault.TOO_LONG: results.TOO_LONG,
        }
        return None, causes.get(fault.error_type, results.TOO_SHORT)
    result = phonenumbers.is_possible_number_with_reason(number)
    if result != results.IS_POSSIBLE:
        return None, result
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164), result
