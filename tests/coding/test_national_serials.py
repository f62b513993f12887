import pytest
from django.db import IntegrityError

from registry.models import Mail
from registry.models.coding import NATIONAL, CodingSheet
from tests.filings import codes, file, hex_id, new, register


@pytest.fixture(autouse=True)
def maldives(under):
    under("mv")


def allocate(caa, sheet, **body):
    return caa.api(f"coding-sheets/{sheet['id']}/allocate/", body)


def test_an_operator_asks_and_the_authority_allocates(owner, caa, ask):
    sheet, _second = ask(owner, coding=NATIONAL), ask(owner, 2, coding=NATIONAL)
    assert (sheet["status"], sheet["hex_id"]) == ("waiting", None)
    assert owner.api(f"coding-sheets/{sheet['id']}/pdf/").status_code == 409
    assert [mail.to for mail in Mail.objects.all()] == [caa.user.email]
    assert "2 requests" in caa.get("/coding/").text

    page = f"/coding/sheets/{sheet['id']}/"
    owner.post(page, {"serial": "7"})
    assert CodingSheet.objects.waiting().count() == 2
    caa.post(page, {"serial": ""})
    assert CodingSheet.objects.get(pk=sheet["id"]).hex_id == hex_id(1, NATIONAL)
    assert "serial number 1." in Mail.objects.get(to=owner.user.email).body
    assert allocate(caa, sheet).status_code == 409


def test_no_serial_is_given_twice(owner, outsider, caa, ask):
    register(outsider, new(1, NATIONAL), caa)
    cancelled, sheet = ask(owner, 2, coding=NATIONAL), ask(owner, 3, coding=NATIONAL)
    assert allocate(caa, cancelled).json()["national_serial"] == 2
    owner.api(f"coding-sheets/{cancelled['id']}/cancel/", {})
    assert [allocate(caa, sheet, serial=n).status_code for n in (1, 2, 2**18)] == [409, 409, 400]
    assert allocate(caa, sheet).json()["national_serial"] == 3
    with pytest.raises(IntegrityError):
        CodingSheet.objects.filter(pk=sheet["id"]).update(national_serial=2)


def test_a_serial_is_filed_only_by_whom_it_was_allocated_to(owner, outsider, caa, ask):
    allocated = allocate(caa, ask(owner, coding=NATIONAL), serial=40).json()["hex_id"]
    taken = file(outsider, new(2, hex_id=allocated))
    assert (taken["status"], codes(taken)) == ("refused", {"serial-allocated"})
    assert codes(file(owner, new(1, hex_id=allocated))) == set()


def test_a_serial_for_an_owner_with_no_account_goes_with_the_aircraft(owner, caa, ask):
    allocated = allocate(caa, ask(caa, coding=NATIONAL)).json()["hex_id"]
    assert codes(file(owner, new(2, hex_id=allocated))) == {"serial-allocated"}
    assert codes(file(owner, new(1, hex_id=allocated))) == set()
    assert not CodingSheet.objects.outstanding().exists()
