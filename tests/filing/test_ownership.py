"""A change of ownership, from either end."""

import pytest

from registry.models import Event, Mail
from tests.filings import (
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

BUYER = party("Bea Buyer", 8) | {"email": "outsider@example.net"}


def bought(n=1, **more):
    return change("ownership", hex_id(n), owner=BUYER, contacts=[party("Bo Backup", 9)], **more)


@pytest.fixture
def two_elts(owner):
    register(owner)
    register(owner, new(elt_number=1))


def assert_strangers(seller, buyer):
    for who, unseen in [(buyer, ("Fictive", "Dara", "owner@")), (seller, ("Bo Backup",))]:
        history = Event.objects.visible_to(who.user).values_list("before", "after", "by__email")
        mail = Mail.objects.filter(to=who.user.email).values_list("body")
        routes = ("registrations/", "filings/", "contacts/", "claims/", "offers/", "derogations/")
        seen = f"{list(history)} {list(mail)} {[who.api(route).text for route in routes]}"
        # The buyer's own filing is signed by the same made-up name as every other.
        seen = seen.replace('"signed_by":"Zoé Fictive"', "")
        assert [word for word in unseen if word in seen] == []


def test_the_seller_names_the_buyer_who_accepts(owner, outsider, two_elts):
    assert file(owner, change("ownership", hex_id(), buyer=BUYER))["status"] == "accepted"
    assert [(row["status"], row["buyer"]["name"]) for row in rows(owner)] == [
        ("active", "Bea Buyer")
    ] * 2
    [offer] = rows(outsider, "offers/")
    assert (offer["marks"], rows(outsider)) == (marks(), [])
    assert file(outsider, bought())["status"] == "accepted"
    assert (standing(owner), standing(outsider)) == (["sold"] * 2, ["active"] * 2)
    assert {(row["owner"]["name"], row["aircraft"]["colour"]) for row in rows(outsider)} == {
        ("Bea Buyer", "Yellow")
    }
    assert rows(outsider, "offers/") == []
    assert_strangers(owner, outsider)


def test_the_seller_no_longer_sees_the_aircraft_change(owner, outsider, caa, two_elts):
    register(outsider, bought(), caa)
    register(outsider, change("information", hex_id(), aircraft={"colour": "Black"}))
    assert {row["aircraft"]["colour"] for row in rows(owner)} == {"Yellow"}


@pytest.mark.parametrize("who", ["owner", "outsider"])
def test_either_side_can_call_a_sale_off(owner, outsider, two_elts, who, request):
    file(owner, change("ownership", hex_id(), buyer=BUYER))
    route = f"offers/{rows(owner, 'offers/')[0]['id']}/call-off/"
    assert [request.getfixturevalue(who).api(route, {}).status_code for _ in "12"] == [200, 409]
    assert [row["buyer"] for row in rows(owner)] == [None, None]
    assert file(outsider, bought())["status"] == "pending"


def test_a_claim_alone_takes_nothing_and_the_holder_is_told(owner, outsider, two_elts):
    before = rows(owner)
    assert file(outsider, bought())["status"] == "pending"
    assert rows(owner) == before
    assert rows(outsider)[0]["aircraft"]["colour"] is None
    assert marks() in Mail.objects.get(to="owner@example.org").body
    assert_strangers(owner, outsider)


@pytest.mark.parametrize(
    ("agree", "sellers", "buyers"),
    [(True, ["sold"] * 2, ["active"] * 2), (False, ["active"] * 2, ["rejected"])],
)
def test_the_holder_decides_a_claim(owner, outsider, two_elts, agree, sellers, buyers):
    route = f"claims/{file(outsider, bought())['id']}/answer/"
    assert outsider.api(route, {"agree": True}).status_code == 404
    assert [owner.api(route, {"agree": agree}).status_code for _ in "12"] == [200, 409]
    assert (standing(owner), standing(outsider)) == (sellers, buyers)
    assert_strangers(owner, outsider)


def test_the_authority_decides_a_claim_sent_as_a_whole_filing(owner, outsider, caa, two_elts):
    whole = new(kind="ownership", owner=BUYER, contacts=[party("Bo Backup", 9)])
    register(outsider, whole, caa)
    assert (standing(owner), standing(outsider)) == (["sold"] * 2, ["active"] * 2)
    assert_strangers(owner, outsider)


def test_a_claim_lapses_when_the_beacon_is_closed(owner, outsider, caa):
    register(owner)
    claim = file(outsider, bought())
    register(owner, change("deactivation", hex_id(), reason="destroyed"))
    assert decide(caa, claim).status_code == 409
    assert standing(outsider) == ["lapsed"]


def test_a_buyer_registers_what_the_seller_has_already_de_activated(owner, outsider):
    register(owner)
    register(owner, change("deactivation", hex_id(), reason="sold", buyer=BUYER))
    assert register(outsider, new(owner=BUYER)).aircraft.holder == outsider.user.organisation


def test_egypt_sends_a_sale_that_keeps_the_id_to_the_authority(owner, outsider, caa, under):
    under("eg")
    register(owner, new(), caa)
    answer = file(outsider, bought())
    assert (answer["status"], "recode-required" in codes(answer)) == ("pending", True)
    owner.api(f"claims/{answer['id']}/answer/", {"agree": True})
    assert standing(owner) == ["active"]
    decide(caa, answer)
    assert (standing(owner), standing(outsider)) == (["sold"], ["active"])
    assert rows(outsider, "derogations/")[0]["covers"] == ["recode-required"]


def test_egypt_needs_no_derogation_for_a_recoded_unit(owner, outsider, caa, under):
    under("eg")
    old = register(owner, new(coding="serial-user/serial"), caa)
    answer = file(outsider, bought(replaces=old.hex_id, aircraft=new()["aircraft"]))
    assert "recode-required" not in codes(answer)
    decide(caa, answer)
    assert [(row["hex_id"], row["status"]) for row in rows(outsider)] == [(hex_id(), "active")]
    assert standing(owner) == ["sold"]


def test_the_owner_changes_within_one_account(owner, two_elts):
    register(owner, bought())
    assert standing(owner) == ["sold", "sold", "active", "active"]
    assert [row["owner"]["name"] for row in rows(owner)[:2]] == ["Bea Buyer"] * 2


@pytest.mark.parametrize(
    ("sellers_filing", "status"),
    [
        ({}, "accepted"),
        ({"operator": party("Still Flying", 5)}, "pending"),
        ({"owner": party("Someone Else", 5)}, "pending"),
        ({"kind": "information"}, "pending"),
    ],
)
def test_the_new_owner_that_the_seller_filed_takes_it_over(owner, outsider, sellers_filing, status):
    register(owner)
    register(owner, bought() | sellers_filing)
    assert file(outsider, bought())["status"] == status
    assert standing(owner)[-1] == ("sold" if status == "accepted" else "active")


def test_a_derogation_goes_with_the_aircraft_without_the_sellers_words(owner, outsider, caa):
    old = register(owner, new(coding="aviation-user/marks", derogation_reason="Dara knows"), caa)
    register(outsider, bought() | {"hex_id": old.hex_id}, caa)
    assert [row["ended_at"] for row in rows(outsider, "derogations/")] == [None]
    assert_strangers(owner, outsider)
