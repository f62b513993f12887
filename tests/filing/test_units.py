"""Replacing, moving, storing and de-activating a unit."""

import pytest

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

STORE = {"storage_place": "Hangar 2", "storage_contact": party("Stan Store", 6)}
NEW_UNIT = new()["beacon"] | {"serial_number": "N-1"}


def replacement(new_id, old_id, **more):
    return change("replacement", new_id, **{"replaces": old_id, "beacon": NEW_UNIT} | more)


def test_a_replacement_may_keep_the_whole_hex_id(owner):
    register(owner)
    answer = file(owner, replacement(hex_id(), hex_id(), disposal="sold"))
    assert (answer["status"], codes(answer)) == ("accepted", {"old-unit-live"})
    now, before = rows(owner)
    assert (now["status"], now["beacon"]["serial_number"]) == ("active", "N-1")
    assert (before["closed_reason"], before["disposal"]) == ("replaced", "sold")
    assert before["beacon"]["serial_number"] == new()["beacon"]["serial_number"]
    assert now["contacts"] == before["contacts"]


def test_a_replacement_with_another_id_keeps_the_elt_number(owner):
    register(owner)
    register(
        owner,
        new(kind="replacement", replaces=hex_id(), hex_id=hex_id(tac=246), beacon={"tac": 246}),
    )
    assert standing(owner) == ["replaced", "active"]


def test_a_replacement_is_checked_like_a_new_unit(owner):
    register(owner)
    register(owner, new(elt_number=1))
    assert codes(file(owner, replacement(hex_id(2), hex_id()))) == {"address-mismatch"}
    assert codes(file(owner, replacement(hex_id(elt_number=1), hex_id()))) == {"hex-taken"}
    assert standing(owner) == ["active", "active"]


def test_nobody_replaces_anothers_unit(owner, outsider):
    register(owner)
    assert codes(file(outsider, new(kind="replacement", replaces=hex_id()))) == {"not-registered"}


def test_the_old_unit_stays_live_until_its_replacement_is_approved(owner, caa, under):
    under("eg")
    register(owner, new(), caa)
    answer = file(owner, replacement(hex_id(), hex_id()))
    assert standing(owner) == ["active", "pending"]
    assert "filing-pending" in codes(file(owner, change("storage", hex_id(), **STORE)))
    decide(caa, answer, "reject")
    assert standing(owner) == ["active", "rejected"]


@pytest.mark.parametrize("waiting", ["new", "information", "replacement"])
def test_a_theft_is_reported_while_a_filing_waits_which_then_lapses(owner, caa, under, waiting):
    under("mv")
    earlier = file(owner, new())
    if waiting != "new":
        decide(caa, earlier)
        earlier = file(
            owner,
            replacement(hex_id(), hex_id())
            if waiting == "replacement"
            else change("information", hex_id(), aircraft={"marks": marks(2)}),
        )
    stolen = change("deactivation", hex_id(), reason="stolen")
    answer = file(owner, stolen)
    assert codes(file(owner, stolen)) == {"filing-pending"}
    assert [decide(caa, each).status_code for each in (answer, earlier)] == [200, 409]
    assert standing(owner) == (["stolen", "lapsed"] if waiting == "replacement" else ["stolen"])


def test_a_replacement_with_a_new_id_is_asked_for_the_old_one(owner):
    register(owner)
    findings = file(owner, new(kind="replacement", elt_number=1))["findings"]
    assert [(f["code"], f["field"]) for f in findings] == [
        ("not-registered", "hex_id"),
        ("invalid", "replaces"),
    ]


def test_a_unit_not_in_order_can_be_replaced_under_its_own_id(owner, caa, under):
    under("mv")
    file(owner, new(beacon={"standard": "TSO-C126"}, keep_on_file=True))
    register(owner, replacement(hex_id(), hex_id()), caa)
    assert standing(owner) == ["replaced", "active"]


def test_the_maldives_registers_a_replaced_unit_that_is_kept(owner, caa, under):
    under("mv")
    old = register(owner, new(coding="serial-user/serial"), caa)
    sent = replacement(hex_id(), old.hex_id, disposal="stored")
    assert file(owner, sent)["status"] == "refused"
    register(owner, sent | STORE, caa)
    assert standing(owner) == ["stored", "active"]


def test_a_dongle_keeps_the_id_with_the_aircraft(owner, caa, under):
    under("mv")
    old = register(owner, new(beacon={"dongle": True}), caa)
    sent = replacement(
        old.hex_id, old.hex_id, disposal="returned", beacon=NEW_UNIT | {"dongle": True}
    )
    assert codes(file(owner, sent)) == set()


def test_a_serial_coded_unit_moves_to_another_aircraft(owner, caa, under):
    under("mv")
    old = register(owner, new(coding="serial-user/serial"), caa)
    moved = register(owner, change("installation", old.hex_id, aircraft=new(2)["aircraft"]), caa)
    assert (moved.aircraft.marks, moved.beacon) == (marks(2), old.beacon)
    assert standing(owner) == ["moved", "active"]


def test_an_address_coded_unit_cannot_move_without_being_recoded(owner):
    register(owner)
    other = new(2)["aircraft"]
    assert "address-mismatch" in codes(
        file(owner, change("installation", hex_id(), aircraft=other))
    )
    register(owner, change("installation", hex_id(2), replaces=hex_id(), aircraft=other))
    assert standing(owner) == ["moved", "active"]


def test_into_storage_and_back_into_service(owner):
    register(owner)
    assert codes(file(owner, change("storage", hex_id()))) == {"invalid"}
    register(owner, change("storage", hex_id(), **STORE))
    [row] = rows(owner)
    assert (row["status"], row["storage_contact"]["name"]) == ("stored", "Stan Store")
    assert "hex-taken" in codes(file(owner, new()))
    register(owner, change("installation", hex_id()))
    row = rows(owner)[0]
    assert (row["status"], row["storage_place"], row["aircraft"]["marks"]) == (
        "active",
        None,
        marks(),
    )


def test_a_spare_is_registered_straight_into_storage(owner, caa, under):
    under("mv")
    assert (
        register(owner, new(coding="serial-user/serial", aircraft=None, **STORE), caa).status
        == "stored"
    )


@pytest.mark.parametrize("reason", ["sold", "exported", "destroyed", "lost", "stolen", "withdrawn"])
def test_a_de_activation_closes_the_record_with_its_reason(owner, reason):
    register(owner)
    answer = file(owner, change("deactivation", hex_id(), reason=reason))
    assert codes(answer) == ({"no-buyer"} if reason in ("sold", "exported") else set())
    assert standing(owner) == [reason]


@pytest.mark.parametrize("reason", [None, "bored", "struck-off"])
def test_a_de_activation_needs_one_of_the_reasons(owner, reason):
    register(owner)
    [finding] = file(owner, change("deactivation", hex_id(), reason=reason))["findings"]
    assert (finding["code"], finding["field"]) == ("invalid", "reason")


def test_the_buyer_is_on_the_record_while_an_export_waits(owner, caa, under):
    under("eg")
    register(owner, new(), caa)
    file(owner, change("deactivation", hex_id(), reason="exported", buyer=party("Bea Buyer", 8)))
    assert [(row["status"], row["buyer"]["name"]) for row in rows(owner)] == [
        ("active", "Bea Buyer")
    ]


@pytest.mark.parametrize("again", [{}, {"hex_id": hex_id(2), "aircraft": new(2)["aircraft"]}])
def test_a_stolen_beacon_filed_again_goes_to_the_authority_even_if_recoded(
    owner, outsider, caa, again
):
    register(owner)
    register(owner, change("deactivation", hex_id(), reason="stolen"))
    for _again_after_a_rejection in range(2):
        answer = file(outsider, new(**again))
        assert (answer["status"], "reported-stolen" in codes(answer)) == ("pending", True)
        decide(caa, answer, "reject")


def test_a_waiting_filing_can_be_withdrawn_once(owner, outsider, under):
    under("eg")
    route = f"filings/{file(owner, new())['id']}/withdraw/"
    assert [who.api(route, {}).status_code for who in (outsider, owner, owner)] == [404, 200, 409]
    assert standing(owner) == ["lapsed"]
    assert file(owner, new())["status"] == "pending"
