import re

from tests.accounts.journeys import PASSWORD


def test_an_empty_installation_prints_the_way_in_and_guards_itself(install):
    web = install("sqlite", empty=True).serve()
    link = re.search(r"/first-steps/begin/\S+", web.process.output)[0]
    web.get(link)
    made = web.post(link, name="Ada Sample", email="ada@example.org", password=PASSWORD)
    assert made.headers["Location"] == "/first-steps/"
    assert web.get("/first-steps/").headers["Location"].startswith("/accounts/2fa/set-up/")

    # More than the sockets hold, so the client is still sending when it is refused.
    assert web.send("POST", "/api/v1/check/", json="a" * 12_000_000).status_code == 413
