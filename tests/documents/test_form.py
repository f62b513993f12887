import re
from dataclasses import replace

from registry.models import Filing
from tests.documents.printed import needs_poppler, poppler, text_of
from tests.filings import change, file, hex_id, marks, new, party, register

pytestmark = needs_poppler
PAGE_WIDTH, MARGIN = 595, 56  # points


def form(who, filing=None, **headers):
    answer = file(who, filing or new())
    assert answer["id"], answer
    return who.get(f"/filings/{answer['id']}/form.pdf", headers=headers)


def words(response):
    """Each word with its left and right edges."""
    boxes = poppler(response, "pdftotext", "-bbox", "-", "-").decode()
    found = re.findall(r'<word xMin="([\d.]+)".*?xMax="([\d.]+)".*?>(.*?)<', boxes)
    return [(word, float(left), float(right)) for left, right, word in found]


def test_the_form_has_the_fields_of_appendix_b(owner):
    holder = {"country": "BE", "phone_kinds": {"+442079460001": "home"}}
    filing = new(owner=holder, leasing_agent="Lease & Co", additional_data="Floats #1 *red*")
    text = text_of(form(owner, filing))
    for line in (
        *("Kind of filing New registration", hex_id(), "Beacon model LF-406", "Name Zoé Fictive"),
        *("Leasing agent Lease & Co", "Country Belgium", "Phone (home) +44 20 7946 0001"),
        *(f"Marks {marks()}", "Usage General aviation", "Colour Yellow", "Seats 4", "Radios VHF"),
        *("Principal airport EBOS", "Additional data Floats #1 *red*", "Signed by Zoé Fictive"),
        "Primary 24-hour emergency contact Name Dara Duty",
        "Alternate 24-hour emergency contact Name Sam Standby",
    ):
        assert line in text


def test_a_change_is_printed_with_the_record_as_it_stood_that_day(owner):
    register(owner)
    red = file(owner, change("information", hex_id(), aircraft={"colour": "Red"}))
    file(owner, change("information", hex_id(), aircraft={"colour": "Blue", "seats": 9}))
    assert "Colour Red Seats 4" in text_of(owner.get(f"/filings/{red['id']}/form.pdf"))


def test_each_other_kind_prints_what_is_its_own(owner):
    register(owner)
    unit = {"replaces": hex_id(), "beacon": new(2)["beacon"], "disposal": "scrapped"}
    store = {"storage_place": "Hangar 2", "storage_contact": party("Kim Keeper", 6)}
    for kind, content, printed in (
        ("replacement", unit, "Scrapped, with its battery removed"),
        ("storage", store, "Kim Keeper"),
        ("installation", {"aircraft": new()["aircraft"]}, "Onto an aircraft"),
        ("deactivation", {"reason": "sold", "buyer": party("Bea Buyer", 8)}, "Bea Buyer"),
    ):
        text = text_of(form(owner, change(kind, hex_id(), **content)))
        assert printed in text
        assert "Dara Duty" in text


def test_a_buyers_form_shows_nothing_that_the_seller_filed(owner, outsider):
    register(owner)
    people = {"owner": party("Bea Buyer", 8), "contacts": [party("Their Duty", 9)]}
    claim = change("ownership", hex_id(), **people) | {"signed_by": "Bea Buyer"}
    text = text_of(form(outsider, claim))
    assert Filing.objects.latest("pk").seller == owner.user.organisation
    assert "Their Duty" in text
    for sellers in ("Zoé", "Dara", "Lanternfish", "Yellow", marks()):
        assert sellers not in text


def test_in_arabic_the_page_mirrors_and_numbers_do_not(owner, under, settings):
    under("eg")
    settings.LANGUAGES = [("ar", "Arabic"), ("en", "English")]
    response = form(owner, new(owner={"name": "جناح الوادي"}), accept_language="ar")
    text = text_of(response)
    # Words with no ligature, whose letters poppler would give in the wrong order.
    assert "جناح الوادي" in text
    assert "سلطة" in text
    left = {word: edge for word, edge, _ in reversed(words(response))}
    assert left["+44"] < left["7946"] < left["0001"]
    assert left["Yellow"] > PAGE_WIDTH / 2
    assert b"IBMPlexSansArabic" in poppler(response, "pdffonts", "-")


def test_the_longest_values_stay_within_the_margins(owner):
    long = {"name": "W" * 200, "address": "ب" * 500, "email": f"{'w' * 64}@{'w' * 60}.example.org"}
    filing = new(owner=long, contacts=[party("M" * 200, 2)] * 10, additional_data="Q" * 2000)
    printed = words(form(owner, filing))
    assert all(left >= MARGIN and right <= PAGE_WIDTH - MARGIN for _, left, right in printed)
    assert sum(word.count("Q") for word, *_ in printed) == 2000


def test_a_character_that_no_font_has_is_pointed_out(owner):
    assert "could not be printed" not in text_of(form(owner, new(1, leasing_agent="Łódź Ωж")))
    assert "could not be printed" in text_of(form(owner, new(2, leasing_agent="A\U0003fffdB")))


def test_the_letterhead_is_the_profiles_and_outlives_a_broken_logo(owner, settings, tmp_path):
    logo = tmp_path / "logo.svg"
    logo.write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30">'
        '<text y="20" font-family="Noto Sans">Crest</text></svg>'
    )
    settings.PROFILE = replace(settings.PROFILE, logo=logo, authority_email="elt@caa.example")
    assert "Crest" in text_of(form(owner, new(1)))
    logo.write_text("not a picture")
    assert "elt@caa.example" in text_of(form(owner, new(2)))
