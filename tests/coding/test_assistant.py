import pytest
from django.conf import settings

from registry.models.approval import ApprovedModel
from registry.models.coding import NATIONAL
from registry.rules.codings import CODINGS
from tests.filings import TAC, address, change, codes, file, hex_id, marks, new, register


def faults(answer):
    return {(f["field"], f["code"]) for f in answer["findings"] if f["level"] == "error"}


def test_the_preferred_coding_gives_the_exact_id_and_its_checksum(owner, ask):
    sheet = ask(owner, marks="oo abc", address="448443", tac=188)
    assert (sheet["coding"], sheet["hex_id"]) == ("serial-user/address", "99ADD12110C02F1")
    assert len(sheet["decoded"]["checksum"]) == 5
    assert (sheet["marks"], sheet["status"], sheet["findings"]) == ("OO-ABC", "issued", [])


def test_every_coding_gives_an_id_that_can_be_filed(owner, under, ask):
    under("mv")
    for n, coding in enumerate(sorted(set(CODINGS) - {NATIONAL}), 1):
        tac = 2100 if coding == "rls/serial" else TAC
        sheet = ask(owner, n, coding=coding, serial_number=n, designator="ZZZ", tac=tac)
        assert sheet["decoded"]["coding"] == coding
        asked = {"hex_id": sheet["hex_id"], "marks": marks(n), "address": address(n)}
        verdict = owner.api("check/", asked).json()["verdict"]
        assert verdict == settings.PROFILE.standings[coding]
        assert ("derogation-needed" in codes(sheet)) == (verdict == "derogation")


def test_the_next_number_counts_registrations_and_sheets(owner, teammate, ask):
    register(owner, new(elt_number=0))
    register(owner, new(elt_number=2))
    first, second = ask(owner), ask(teammate, tac=300)
    assert [sheet["decoded"]["elt_number"] for sheet in (first, second)] == [1, 3]
    owner.api(f"coding-sheets/{first['id']}/cancel/", {})
    assert ask(owner)["hex_id"] == hex_id(elt_number=1)


@pytest.mark.parametrize(("reason", "number"), [("destroyed", 0), ("stolen", 1)])
def test_a_number_is_free_again_unless_its_unit_went_missing(owner, ask, reason, number):
    register(owner)
    file(owner, change("deactivation", hex_id(), reason=reason))
    assert ask(owner)["decoded"]["elt_number"] == number


def test_a_replacement_keeps_the_number(owner, ask):
    old = register(owner, new(elt_number=5))
    assert ask(owner, replaces=old.pk, tac=300)["hex_id"] == hex_id(elt_number=5, tac=300)
    assert faults(ask(owner, 2, replaces=old.pk)) == {("replaces", "invalid")}


def test_where_a_change_needs_a_new_id_the_old_one_is_not_given_again(owner, caa, under, ask):
    under("eg")
    old = register(owner, caa=caa)
    assert ask(owner, replaces=old.pk)["hex_id"] == hex_id(elt_number=1)


def test_a_coding_runs_out_of_ids(owner, ask):
    register(owner, new(coding="standard-location/address"))
    assert faults(ask(owner, coding="standard-location/address")) == {("coding", "none-free")}
    for _ in range(4):
        assert ask(owner, coding="aviation-user/marks")["hex_id"]
    assert faults(ask(owner, coding="aviation-user/marks")) == {("coding", "none-free")}


def test_an_operators_serials_run_on_across_its_fleet(owner, under, ask):
    under("eg")
    sheets = [ask(owner, n, coding="serial-user/operator", designator="ZZZ") for n in (1, 2)]
    assert [sheet["decoded"]["serial_number"] for sheet in sheets] == [1, 2]


def test_a_stranger_learns_nothing_and_takes_nothing(owner, outsider, ask):
    def told(**order):
        answer = ask(outsider, **order)
        outsider.api(f"coding-sheets/{answer['id']}/cancel/", {})
        return answer["hex_id"], answer["aircraft"], answer["findings"]

    asked = [{}, {"coding": "standard-location/address"}, {"address": address(2)}]
    before = [told(**order) for order in asked]
    registration = register(owner)
    register(owner, new(coding="standard-location/address", elt_number=1))
    sheet = ask(owner)
    assert [told(**order) for order in asked] == before
    assert faults(ask(outsider, address="")) == {("address", "invalid")}

    for _ in range(3):
        ask(outsider)
    assert ask(owner)["decoded"]["elt_number"] == 2
    for route in ("", "pdf/"):
        assert outsider.api(f"coding-sheets/{sheet['id']}/{route}").status_code == 404
    assert outsider.api(f"coding-sheets/{sheet['id']}/cancel/", {}).status_code == 404
    assert outsider.get(f"/coding/?aircraft={registration.aircraft_id}").status_code == 404
    assert "detail" in ask(outsider, aircraft=registration.aircraft_id)
    assert "detail" in ask(outsider, replaces=registration.pk)


def test_the_authority_issues_a_sheet_for_the_holder(owner, caa, ask):
    register(owner)
    sheet = ask(caa, address="")
    assert sheet["hex_id"] == hex_id(elt_number=1)
    assert [row["id"] for row in owner.api("coding-sheets/").json()["results"]] == [sheet["id"]]


@pytest.mark.parametrize(
    ("order", "field"),
    [
        ({"address": "44O443"}, "address"),
        ({"address": "3C6444"}, "address"),
        ({"marks": "D-ABCD"}, "marks"),
        ({"tac": None}, "tac"),
        ({"tac": 10**30}, "tac"),
        ({"model": "a\0"}, "model"),
        ({"coding": "serial-user/serial"}, "coding"),
        ({"coding": "second-generation/address"}, "serial_number"),
        ({"coding": "second-generation/address", "serial_number": 20000}, "serial_number"),
    ],
)
def test_a_refusal_names_its_field(owner, ask, order, field):
    assert [name for name, _ in faults(ask(owner, **order))] == [field]


def test_an_address_that_is_not_the_aircrafts_is_refused(owner, ask):
    register(owner)
    assert faults(ask(owner, address=address(2))) == {("address", "address-mismatch")}


def test_the_type_approval_list_gives_the_number_and_is_held_against_it(owner, ask):
    ApprovedModel.objects.create(tac=301, manufacturer="Glow", model="G-1", model_key="g1")
    ApprovedModel.objects.create(tac=302, manufacturer="Glow", model="H-2", model_key="h2")
    assert ask(owner, model="Glow G-1", tac=None)["hex_id"] == hex_id(tac=301)
    assert faults(ask(owner, model="Glow G-1", tac=302)) == {("tac", "tac-mismatch")}
    assert 'value="Glow H-2"' in owner.get("/coding/").text


def test_a_number_too_long_for_the_coding_is_left_out_of_it(owner, ask):
    assert ask(owner, tac=2153)["hex_id"] == hex_id(tac=None)
