"""One normaliser for each identifier, used both to save and to search.

Each forgives spelling (case, spacing, the script of the digits) and repairs nothing.
"""

import re
import unicodedata
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import phonenumbers

from registry.rules.findings import Text, gettext_noop

if TYPE_CHECKING:
    from registry.rules.profile import Profile

MAX_MARKS = 10
# What the codings hold in place of a designator when the operator has none (C/S T.001, A3.3.8.3).
NO_DESIGNATOR = "ZGA"


class Invalid(ValueError):
    """str() gives the cause in the active language; `text` keeps it for later."""

    def __init__(self, template: str, /, **params: Any) -> None:
        super().__init__(template)
        self.text = Text(template, **params)

    def __str__(self) -> str:
        return str(self.text)


def _plain(text: str) -> str:
    """With ASCII digits and hyphens, single spaces, and none of the invisible direction marks."""
    if not text.isascii():
        text = "".join(map(_plain_character, unicodedata.normalize("NFKC", text)))
    return " ".join(text.split())


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category == "Pd" or character == "\N{MINUS SIGN}":
        return "-"
    return "" if category == "Cf" else character


def marks_key(text: str) -> str:
    """What two spellings of the same marks have in common: "oo-tuj" gives "OOTUJ"."""
    return _plain(text).upper().replace("-", "").replace(" ", "")


def coded_marks_key(text: str) -> str:
    """The key of marks as coded in a Hex ID, where a rank may follow: "OOTUJ/1"."""
    return re.sub(r"/[0-9]*$", "", marks_key(text))


def split_marks(text: str, profile: "Profile") -> tuple[str, str] | None:
    """This State's nationality mark and what follows it, or None for any other marks."""
    key = marks_key(text)
    head, hyphen, _ = _plain(text).partition("-")
    for prefix in profile.marks_prefixes:
        # CN-ABC begins like Canada's C-, but its hyphen makes it Moroccan.
        longer_prefix = hyphen and len(prefix) < len(head.strip()) <= 2
        if key.startswith(prefix) and not longer_prefix:
            return prefix, key[len(prefix) :]
    return None


def normalise_marks(text: str, profile: "Profile") -> str:
    """Marks as painted: "oo tuj" gives "OO-TUJ". Foreign and military marks keep their hyphen."""
    if stray := re.search(r"[^A-Za-z0-9 -]", _plain(text)):
        raise Invalid(
            gettext_noop("Marks have only Latin letters, digits and a hyphen, not “%(found)s”."),
            found=_visible(stray[0]),
        )
    key, own = marks_key(text), split_marks(text, profile)
    if not 2 <= len(key) <= MAX_MARKS or (own and not own[1]):
        raise Invalid(
            gettext_noop(
                "Enter the nationality and registration marks in full, as painted on the "
                "aircraft: at most %(most)s letters and digits."
            ),
            most=MAX_MARKS,
        )
    if own:
        return ("-" if profile.marks_hyphen else "").join(own)
    return "-".join(re.findall(r"[A-Z0-9]+", _plain(text).upper()))


def _visible(character: str) -> str:
    return character if character.isprintable() else f"U+{ord(character):04X}"


def normalise_address(text: str) -> str:
    """A 24-bit aircraft address as six hexadecimal digits, from those or from its 24 bits."""
    typed = _plain(text)
    if re.fullmatch(r"[0-9]([.,][0-9]+[Ee]\+?|[Ee]\+)[0-9]+", typed):
        raise Invalid(
            gettext_noop(
                "A spreadsheet has turned this 24-bit address into the number %(found)s. "
                "Format the cell as text and type the address again."
            ),
            found=typed[:20],
        )
    digits = re.sub(r"^0[Xx]|[ :-]", "", typed)
    if stray := re.search(r"[^0-9A-Fa-f]", digits):
        raise Invalid(
            gettext_noop(
                "A 24-bit address has only the digits 0 to 9 and the letters A to F, but "
                "character %(position)s is “%(found)s”."
            ),
            position=stray.start() + 1,
            found=_visible(stray[0]),
        )
    if re.fullmatch(r"[01]{24}", digits):
        return f"{int(digits, 2):06X}"
    if len(digits) != 6:
        raise Invalid(
            gettext_noop(
                "A 24-bit address has 6 hexadecimal characters, counting any leading zero; "
                "this has %(count)s."
            ),
            count=len(digits),
        )
    return digits.upper()


def normalise_designator(text: str) -> str:
    """An operator's ICAO three-letter designator."""
    designator = _plain(text).replace(" ", "")
    if not re.fullmatch(r"[A-Za-z]{3}", designator):
        raise Invalid(
            gettext_noop("An operator’s ICAO designator has three Latin letters and no digits.")
        )
    return designator.upper()


_STANDARD = re.compile(
    r"(?:(?P<family>TSO ?/ ?ETSO|ETSO ?/ ?TSO|[EJ]?-?TSO)[ -]*(?P<two>2?)[ -]?C?"
    r"|(?<![A-Z0-9])(?P<bare>2?)C)[ -]?(?P<number>[0-9]{2,3})(?![0-9])"
    r"(?:(?:[ -]?\(?| REV(?:ISION)?\.? ?)(?P<revision>[A-Z])(?![A-Z0-9]))?"
)


def normalise_standard(text: str) -> str:
    """Equipment standards as their issuers write them: "tso c126 B" gives "TSO-C126b".

    A label often lists several; they come back with commas between.
    """
    names = []
    for found in _STANDARD.finditer(_plain(text).upper()):
        two = found["two"] or found["bare"] or ""
        families = re.sub("[ -]", "", found["family"] or ("ETSO" if two else "TSO"))
        order = f"{two}C{found['number']}{(found['revision'] or '').lower()}"
        names += [f"{family}-{order}" for family in families.split("/")]
    if not names:
        raise Invalid(
            gettext_noop(
                "Enter the TSO or ETSO on the beacon’s label, such as TSO-C126b or ETSO-C126a."
            )
        )
    return ", ".join(dict.fromkeys(names))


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
    typed = _plain(text).removeprefix("tel:")
    extension = ""
    if found := _EXTENSION.search(typed[-40:]):
        typed, extension = typed.removesuffix(found[0]), f";ext={found[1]}"
    if stray := re.search(r"[^0-9 +()./-]|(?<=[0-9+])[ ()./-]{0,5}(\+)", typed):
        raise Invalid(
            gettext_noop("Enter one phone number, in digits, without “%(found)s”."),
            found=_visible(stray[0][-1]),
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


# Letters that Unicode does not decompose, and Arabic letters that writers use interchangeably.
_VARIANTS = str.maketrans(
    {"æ": "ae", "œ": "oe", "þ": "th", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i"}
    | {"ٱ": "ا", "ى": "ي", "ی": "ي", "ة": "ه", "ک": "ك", "ء": "", "\N{ARABIC TATWEEL}": ""}
    | {"'": "", "’": "", "ʼ": ""}
)


def fold(text: str) -> str:
    """The search key of a name in any script: no case, accents, vowel marks or punctuation."""
    letters = unicodedata.normalize("NFKD", _plain(text)).casefold().translate(_VARIANTS)
    return " ".join("".join(map(_fold_character, letters)).split())


@lru_cache(maxsize=4096)
def _fold_character(character: str) -> str:
    category = unicodedata.category(character)
    if category in ("Mn", "Me"):
        return ""
    return character if category[0] in "LNM" else " "
