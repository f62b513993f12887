from tests.filings import change, file, new, register


def test_smoke(owner, caa, under):
    r = register(owner)
    assert r.status == "active"
    assert file(owner, change("deactivation", r.hex_id, reason="lost"))["status"] == "accepted"
    under("eg")
    assert register(owner, new(2), caa).status == "active"
    assert len(owner.api("registrations/").json()["results"]) == 2
    assert len(owner.api("filings/").json()["results"]) == 3
    assert owner.api("schema/").status_code == 200
