import pytest

from registry.models import Organisation, Party, Role
from tests.accounts.journeys import account, begin_sign_up, sign_up, signed_in
from tests.cast import person
from tests.filings import new, register

ADA = "ada@example.org"


@pytest.fixture
def held(caa):
    """Records that the authority holds for an owner who has no account."""

    def hold(number, name="Sample Air"):
        organisation = Organisation.objects.create(name=name, verified=True, claim_email=ADA)
        clerk = person(f"clerk{number}@example.org", Role.OPERATOR, organisation)
        register(clerk, new(number), caa)
        organisation.members.update(organisation=None)
        return organisation

    return hold


def fleet_of(browser):
    return len(browser.api("registrations/").json()["results"])


def test_the_records_go_to_whoever_proves_the_address(held, visitor):
    organisation = held(1)
    begin_sign_up(visitor, ADA)
    assert not organisation.members.exists()
    assert fleet_of(sign_up("other@example.org", organisation="Sample Air")) == 0
    ada = sign_up("ADA@example.org", organisation="Something else")
    assert (ada.user.organisation, fleet_of(ada)) == (organisation, 1)


def test_several_holdings_become_one_account(held):
    held(1), held(2, "A. Sample")
    parties = Party.objects.count()
    assert fleet_of(sign_up(ADA)) == 2
    assert (Organisation.objects.count(), Party.objects.count()) == (1, parties / 2)


def test_records_imported_later_arrive_at_the_next_sign_in_with_their_name(held):
    sign_up(ADA, organisation="Big Air")
    held(1)
    ada = signed_in(ADA)
    organisation = ada.user.organisation
    assert (fleet_of(ada), organisation.name, organisation.verified) == (1, "Sample Air", True)


def test_someone_with_colleagues_is_asked_first(held, owner):
    account(ADA, organisation=owner.user.organisation)
    path = f"/organisations/{held(1).pk}/claim/"
    ada = signed_in(ADA)
    assert (fleet_of(owner), path in ada.get("/organisation/").text) == (0, True)
    assert owner.post(path).status_code == 404
    ada.post(path)
    assert fleet_of(owner) == 1


def test_an_organisation_with_a_member_cannot_be_claimed(held):
    account("first@example.org", organisation=held(1))
    assert fleet_of(sign_up(ADA)) == 0


def test_nor_can_it_once_its_last_member_has_gone(held, caa):
    first = account("first@example.org", organisation=held(1))
    caa.post(f"/organisations/{first.organisation_id}/members/{first.pk}/remove/")
    assert fleet_of(sign_up(ADA)) == 0
