"""Every URL, as every role."""

import re
from importlib import import_module
from pkgutil import iter_modules

import pytest
from django.urls import URLResolver, get_resolver

from tests import access

TABLES = [import_module(f"tests.access.{file.name}") for file in iter_modules(access.__path__)]
ACCESS = {name: roles for table in TABLES for name, roles in table.ACCESS.items()}
SAMPLES = {"int": "999999", "uuid": "00000000-0000-4000-8000-000000000000"}


def routes(patterns=None, prefix="/", namespace=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        path = prefix + str(entry.pattern).strip("^$")
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry.url_patterns, path, inner)
        else:
            path = re.sub(r"\(\?P<\w+>[^)]*\)", "1", path)
            path = re.sub(r"<(?:(\w+):)?\w+>", lambda slot: SAMPLES.get(slot[1], "x"), path)
            yield f"{namespace}{entry.name}", path


def turned_away(response, path):
    asked_to_sign_in = response.status_code == 302 and f"/login/?next={path}" in response.url
    return asked_to_sign_in or response.status_code in (401, 403)


def test_every_route_is_in_the_table():
    assert {name for name, _ in routes()} == set(ACCESS)


@pytest.mark.once
@pytest.mark.parametrize("role", ["visitor", "operator", "caa", "rcc", "admin"])
def test_a_role_reaches_its_own_routes_and_no_others(role, request, db):
    client = request.getfixturevalue("owner" if role == "operator" else role)
    wrong = []
    for name, path in routes():
        for send in (client.get, client.post):
            response = send(path)
            if response.status_code == 302 and response.url == path:
                response = client.get(path)
            assert response.status_code < 500, name
            if turned_away(response, path) == (role in ACCESS[name]):
                wrong.append((name, send.__name__, response.status_code))
            if client.user and "_auth_user_id" not in client.session:
                client.force_login(client.user)
    assert wrong == []
