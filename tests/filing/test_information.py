"""Changes of information, recoding and confirmation."""

from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from registry.models import Organisation
from tests.filings import (
    address,
    change,
    codes,
    decide,
    file,
    hex_id,
    marks,
    new,
    party,
    register,
    rows,
    standing,
)


def information(registration, **content):
    return change("information", registration.hex_id, **content)


@pytest.mark.parametrize("authority", ["be", "eg", "mv"])
def test_contacts_phones_and_colour_hold_at_once_under_every_profile(owner, caa, under, authority):
    under(authority)
    registration = register(owner, new(), caa)
    sent = information(
        registration,
        owner={"phones": ["+44 20 7946 0999"]},
        aircraft={"colour": "Red"},
        contacts=[party("Noor Night", 7)],
    )
    assert file(owner, sent)["status"] == "accepted"
    [row] = rows(owner)
    assert (row["owner"]["name"], row["owner"]["phones"]) == ("Zoé Fictive", ["+442079460999"])
    assert (row["aircraft"]["colour"], row["aircraft"]["seats"]) == ("Red", 4)
    assert [contact["name"] for contact in row["contacts"]] == ["Noor Night"]
    assert row["status"] == "active"


def test_a_number_holds_at_once_even_while_its_filing_waits(owner):
    registration = register(owner)
    Organisation.objects.update(verified=False)
    answer = file(owner, information(registration, owner={"phones": ["+442079460999"]}))
    assert answer["status"] == "pending"
    assert rows(owner)[0]["owner"]["phones"] == ["+442079460999"]


@pytest.mark.parametrize(
    "content",
    [
        {"contacts": []},
        {"owner": {"phones": []}},
        {"aircraft": {"colour": ""}},
    ],
)
def test_a_change_cannot_take_away_what_a_record_must_hold(owner, content):
    registration = register(owner)
    before = rows(owner)
    assert file(owner, information(registration, **content))["status"] == "refused"
    assert rows(owner) == before


def test_a_new_address_that_the_id_does_not_carry_is_refused(owner):
    answer = file(owner, information(register(owner), aircraft={"address": address(2)}))
    assert (answer["status"], codes(answer)) == ("refused", {"address-mismatch"})


def test_new_marks_hold_at_once_in_belgium_and_the_old_ones_are_remembered(owner):
    registration = register(owner)
    assert (
        file(owner, information(registration, aircraft={"marks": marks(2)}))["status"] == "accepted"
    )
    assert rows(owner)[0]["aircraft"]["marks"] == marks(2)
    assert [alias.marks for alias in registration.aircraft.aliases.all()] == [marks(1)]


def test_new_marks_wait_for_review_while_the_colour_does_not(owner, caa, under):
    under("mv")
    registration = register(owner, new(), caa)
    answer = file(owner, information(registration, aircraft={"marks": marks(2), "colour": "Red"}))
    aircraft = rows(owner)[0]["aircraft"]
    assert (answer["status"], aircraft["marks"], aircraft["colour"]) == ("pending", marks(1), "Red")
    decide(caa, answer)
    assert rows(owner)[0]["aircraft"]["marks"] == marks(2)


def test_egypt_wants_a_new_id_with_new_marks(owner, caa, under):
    under("eg")
    answer = file(owner, information(register(owner, new(), caa), aircraft={"marks": marks(2)}))
    assert (answer["status"], codes(answer)) == ("pending", {"recode-required"})


def test_the_marks_of_another_aircraft_cannot_be_taken(owner, outsider, caa):
    registration = register(owner)
    register(owner, new(2))
    register(outsider, new(3))
    assert (
        file(owner, information(registration, aircraft={"marks": marks(2)}))["status"] == "refused"
    )
    answer = file(owner, information(registration, aircraft={"marks": marks(3)}))
    assert (answer["status"], codes(answer)) == ("pending", {"aircraft-held-elsewhere"})
    assert decide(caa, answer).status_code == 409
    assert rows(outsider)[0]["aircraft"]["marks"] == marks(3)


def test_a_recoded_unit_closes_its_old_id_and_flags_the_elt_left_behind(owner):
    first = register(owner)
    register(owner, new(elt_number=1))
    sent = change("information", hex_id(2), replaces=first.hex_id, aircraft={"address": address(2)})
    assert codes(file(owner, sent)) == {"other-elt-affected"}
    assert standing(owner) == ["recoded", "non-compliant", "active"]
    assert first.successors.get().beacon == first.beacon


def test_an_elt_that_is_not_in_order_is_mended_by_recoding(owner, caa, under):
    under("mv")
    wrong = hex_id(country_code=227)
    file(owner, new(hex_id=wrong, keep_on_file=True))
    answer = file(owner, change("information", wrong, owner={"phones": ["+442079460999"]}))
    assert (answer["status"], standing(owner)) == ("accepted", ["non-compliant"])
    register(owner, change("information", hex_id(), replaces=wrong), caa)
    assert standing(owner) == ["recoded", "active"]


def test_a_mistyped_address_is_mended_without_a_new_id(owner):
    file(owner, new(aircraft={"address": address(2)}, keep_on_file=True))
    register(owner, change("information", hex_id(), aircraft={"address": address(1)}))
    assert standing(owner) == ["active"]
    assert rows(owner)[0]["aircraft"]["address"] == address(1)


def test_an_edit_made_on_a_stale_page_is_caught(owner, teammate):
    registration = register(owner)
    version = rows(owner)[0]["version"]
    edits = [information(registration, version=version, aircraft={"colour": c}) for c in "AB"]
    assert file(teammate, edits[0])["status"] == "accepted"
    assert codes(file(owner, edits[1])) == {"stale"}


def test_no_edit_revives_a_closed_record(owner):
    registration = register(owner)
    register(owner, change("deactivation", registration.hex_id, reason="lost"))
    assert codes(file(owner, information(registration))) == {"registration-closed"}
    assert owner.api(f"registrations/{registration.pk}/confirm/", {}).status_code == 409
    assert standing(owner) == ["lost"]


@pytest.mark.parametrize("kind", ["information", "storage", "installation", "deactivation"])
def test_anothers_record_answers_as_if_it_were_not_there(owner, outsider, kind):
    register(owner)
    theirs, nobodys = (file(outsider, change(kind, hex_id(n), reason="lost")) for n in (1, 2))
    assert theirs == nobodys
    assert codes(theirs) == {"not-registered"}


def test_one_edit_updates_a_contact_across_the_fleet(owner, outsider):
    for n in range(3):
        register(owner, new(n))
    register(outsider, new(5))
    register(owner, change("deactivation", hex_id(0), reason="lost"))
    [duty] = [row for row in rows(owner, "contacts/") if row["name"] == "Dara Duty"]
    route = f"contacts/{duty['id']}/"
    assert outsider.api(route, {"name": "Mallory"}).status_code == 404
    refused = owner.api(route, {"phones": ["12"]})
    assert (refused.status_code, [f["field"] for f in refused.json()["findings"]]) == (
        400,
        ["phones.0"],
    )
    assert owner.api(route, {"phones": ["0470 55 01 01"]}).json() == {"changed": 2, "findings": []}
    numbers = [row["contacts"][0]["phones"][0] for row in rows(owner) + rows(outsider)]
    assert numbers == ["+32470550101"] * 2 + duty["phones"] * 2


def test_details_are_confirmed_in_one_step(owner):
    registration = register(owner)
    later = timezone.now() + timedelta(days=3)
    with time_machine.travel(later, tick=False):
        answer = owner.api(f"registrations/{registration.pk}/confirm/", {}).json()
    assert answer["confirmed_at"] == later.isoformat()


@pytest.mark.parametrize("rest", [{}, dict.fromkeys(("beacon", "owner", "contacts", "replaces"))])
def test_only_what_changes_need_be_sent(owner, rest):
    register(owner)
    [before] = rows(owner)
    sent = {"kind": "information", "hex_id": hex_id(), "aircraft": {"colour": "Red"}} | rest
    assert codes(file(owner, sent | {"signed_by": " "})) == {"invalid"}
    assert file(owner, sent)["status"] == "accepted"
    [after] = rows(owner)
    assert after["aircraft"] == before["aircraft"] | {"colour": "Red"}
    assert all(after[part] == before[part] for part in ("beacon", "owner", "contacts"))
