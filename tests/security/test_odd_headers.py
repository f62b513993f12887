"""Odd headers, encodings and cursors are refused or passed over, and never end in a 500."""

from base64 import b64encode

import pytest

from tests.filings import register

JSON = "application/json"


@pytest.mark.parametrize("charset", ["=hex", "=zlib", "=utf-7", "*=x'y'%FF"])
def test_an_encoding_that_is_not_for_text_is_passed_over(visitor, charset):
    body, kind = b'{"hex_id": "99ADD12978404E1"}', f"{JSON}; charset{charset}"
    answer = visitor.generic("POST", "/api/v1/check/?a=%FF", body, CONTENT_TYPE=kind)
    assert answer.json()["verdict"] == "allowed"


@pytest.mark.parametrize("charset", ["UTF-8", "utf8", "ISO-8859-1", "windows-1252", "utf-16"])
def test_the_encodings_that_clients_use_are_read(rcc, owner, charset):
    register(owner)
    body, kind = '{"q": "Zoé"}'.encode(charset), f"{JSON}; charset={charset}"
    assert rcc.generic("POST", "/api/v1/lookups/", body, CONTENT_TYPE=kind).json()["matches"]


@pytest.mark.parametrize("said", ["p=x", "p=%00", "p=1.5", "p=", "o=-1", "r=x", "p=" + "9" * 19])
def test_a_made_up_cursor_is_not_found(owner, said):
    answer = owner.get("/api/v1/filings/", {"cursor": b64encode(said.encode()).decode()})
    assert answer.status_code == 404


@pytest.mark.parametrize(
    "header",
    [
        *("ACCEPT", "ACCEPT_LANGUAGE", "AUTHORIZATION", "COOKIE", "REFERER", "ORIGIN", "RANGE"),
        *("IDEMPOTENCY_KEY", "X_FORWARDED_FOR", "X_CSRFTOKEN", "HX_REQUEST", "IF_MODIFIED_SINCE"),
        *("CONTENT_TYPE", "CONTENT_LENGTH"),
    ],
)
def test_odd_headers(owner, header):
    name = header if header.startswith("CONTENT") else f"HTTP_{header}"
    values = ["", "Token \xe9\xff", "http://[", "9" * 5000, "multipart/form-data"]
    for value in [*values, "sessionid=\\000; django_language=../x; messages=x", "*/*; indent=x"]:
        for method, path in [
            ("GET", "/accounts/language/en/"),
            ("POST", "/api/v1/filings/"),
            ("POST", "/accounts/name/"),
        ]:
            answer = owner.generic(method, path, b"{}", **{"CONTENT_TYPE": JSON, name: value})
            assert answer.status_code < 500


@pytest.mark.parametrize("onward", ["//[", "nowhere", "https://other.example/"])
def test_an_odd_page_to_go_on_to_is_passed_over(owner, onward):
    assert owner.get("/accounts/login/", {"next": onward}).url == "/"
    assert owner.post("/accounts/logout/", {"next": onward}).url in ("/", "/accounts/login/")


@pytest.mark.parametrize("query", ["lang=../x%00", "format=x", "version=x"])
def test_odd_questions_to_the_schemas_page(visitor, query):
    assert visitor.get(f"/api/v1/docs/?{query}").status_code < 500
