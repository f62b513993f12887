import io

import pytest
from django.core.management import CommandError, call_command
from rest_framework.test import APIRequestFactory

from registry.accounts.authentication import TokenAuthentication
from registry.models import ApiToken, Organisation, Role, User
from tests.cast import person

pytestmark = pytest.mark.django_db


def adduser(*args):
    out = io.StringIO()
    call_command("adduser", *args, stdout=out)
    return out.getvalue().splitlines()


def test_the_last_line_is_a_token_that_costs_one_read(django_assert_num_queries):
    token = adduser("Desk@Example.org", "--role", "rcc", "--token")[-1]
    request = APIRequestFactory().get("/", HTTP_AUTHORIZATION=f"Token {token}")
    with django_assert_num_queries(1):
        user, _ = TokenAuthentication().authenticate(request)
    assert (user.email, user.role, user.organisation) == ("desk@example.org", "rcc", None)
    assert token not in str(ApiToken.objects.values().get())


def test_an_address_is_taken_whatever_its_case(owner):
    with pytest.raises(CommandError, match="already has an account"):
        adduser("OWNER@example.org", "--role", "operator", "--organisation", "New Air")
    assert not Organisation.objects.filter(name="New Air").exists()


def test_a_malformed_address_is_refused():
    with pytest.raises(CommandError, match="valid email"):
        adduser("nobody", "--role", "caa")


def test_an_organisation_of_that_name_is_joined(owner):
    adduser("new@example.org", "--role", "operator", "--organisation", "AÉROCLUB  imaginaire")
    assert User.objects.get(email="new@example.org").organisation == owner.user.organisation


def test_an_unverified_namesake_is_not_joined():
    namesake = Organisation.objects.create(name="Big Air")
    person("squatter@example.net", Role.OPERATOR, namesake)
    adduser("ops@example.org", "--role", "operator", "--organisation", "Big Air")
    joined = User.objects.get(email="ops@example.org").organisation
    assert joined != namesake
    assert joined.verified


def test_two_verified_namesakes_need_a_number():
    _, second = (Organisation.objects.create(name="J. Smith", verified=True) for _ in "12")
    with pytest.raises(CommandError, match="--organisation-id"):
        adduser("js@example.org", "--role", "operator", "--organisation", "J. Smith")
    adduser("js@example.org", "--role", "operator", "--organisation-id", str(second.pk))
    assert second.members.get().email == "js@example.org"


def test_an_operator_alone_is_an_organisation_of_one():
    adduser("solo@example.org", "--role", "operator")
    assert Organisation.objects.get(verified=True).members.get().email == "solo@example.org"


def test_a_password_can_come_from_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("three grey herons\n"))
    adduser("caa@example.org", "--role", "caa", "--password-stdin")
    assert User.objects.get().check_password("three grey herons")
