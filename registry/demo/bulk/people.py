"""Made-up people and firms, some names far commoner than others, as in any register."""

from functools import cache
from itertools import accumulate, product
from random import Random

import phonenumbers

from registry.models.content import Content

GIVEN = """Zoé René Anaïs Björn José Inès Søren Amélie Jürgen Noémie Łukasz Maëlle François Ada Ben
Cleo Dev Eva Finn Gita Hugo Iris Jonas Kira Leo Mina Nils Olga Piet Rosa Sam Tess Umar Vera Wim"""
STEMS = """Aber Bel Cor Dév Éver Fal Gré Hal Ist Jör Kel Lém Mar Nør Öst Pel Quen Ros Sål Ter Ul Van
Wes Yar Zel Brä Cas Dun Fen Gar"""
MIDDLES = ("", "a", "en", "i", "ol", "er", "an", "é", "is", "um", "or", "el")
ENDS = "son mont court berg stra ière wick dal ez ski ini sen ford aux hout ström ley mann ard ov"
ARABIC_GIVEN = """محمد أحمد فاطمة مريم علي إبراهيم يوسف عائشة مصطفى ليلى خالد هدى عمر سلمى حسن آمنة
طارق نادية كريم أسماء"""
ARABIC_FAMILY = """الخيالي الوهمي الافتراضي التجريبي النموذجي الرمزي السحابي النسيمي الأفقي الغيمي
الريشي القمري النجمي الفجري الشفقي"""
FIRMS = ("{} Air", "{} Airways", "Aéroclub de {}", "{} Flying Club", "{} Aviation", "{} Rotors")
ARABIC_FIRMS = ("طيران {}", "نادي {} للطيران", "شركة {} للخدمات الجوية")

GIVEN_NAMES = GIVEN.split()
ARABIC_GIVEN_NAMES, ARABIC_FAMILY_NAMES = ARABIC_GIVEN.split(), ARABIC_FAMILY.split()
SURNAMES = [a + b + c for b, c, a in product(MIDDLES, ENDS.split(), STEMS.split())]
COMMONNESS = list(accumulate(1 / (rank + 10) for rank in range(len(SURNAMES))))
ARABIC_SHARE = 0.15


def surname(random: Random) -> str:
    return random.choices(SURNAMES, cum_weights=COMMONNESS)[0]


def person_name(random: Random) -> str:
    if random.random() < ARABIC_SHARE:
        given = random.sample(ARABIC_GIVEN_NAMES, 2)
        return " ".join([*given, random.choice(ARABIC_FAMILY_NAMES)])
    return f"{random.choice(GIVEN_NAMES)} {surname(random)}"


def firm_name(random: Random) -> str:
    if random.random() < ARABIC_SHARE:
        named = f"{random.choice(ARABIC_GIVEN_NAMES)} {random.choice(ARABIC_FAMILY_NAMES)}"
        return random.choice(ARABIC_FIRMS).format(named)
    return random.choice(FIRMS).format(random.choice(SURNAMES))


def details(random: Random, name: str, number: int) -> Content:
    """Each `number` has a phone and an e-mail address of its own."""
    # The North American exchange 555 has no subscribers, so nobody is rung by mistake.
    areas = _area_codes()
    line, area = divmod(number, len(areas))
    return {
        "name": name,
        "address": f"{random.randrange(1, 200)} {surname(random)} Street, Nowhere",
        "country": "US",
        "email": f"person{number}@example.org",
        "phones": [f"+1{areas[area]}555{(line * 7919 + area * 31) % 10_000:04}"],
    }


@cache
def _area_codes() -> list[int]:
    return [
        code
        for code in range(201, 790)
        if phonenumbers.number_type(phonenumbers.parse(f"+1{code}5550100"))
        == phonenumbers.PhoneNumberType.FIXED_LINE_OR_MOBILE
    ]
