"""Twenty clients at once, on several processes: one winner, and a plain answer for the rest."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from tests import filings
from tests.processes.seed import BUYERS


def race(send):
    line = Barrier(BUYERS)

    def client(number):
        line.wait()
        return send(number)

    with ThreadPoolExecutor(BUYERS) as pool:
        return list(pool.map(client, range(BUYERS)))


def statuses(answers):
    return Counter(answer.status_code for answer in answers)


def decide(web, filing, decision="approve"):
    return web.api("caa", f"filings/{filing}/decision/", {"decision": decision, "reason": "So"})


def test_one_hex_id_one_key_one_decision_and_one_transfer(register):
    web = register.serve(ELT_WEB_WORKERS="4", ELT_WEB_THREADS="5")

    answers = race(lambda n: web.api(f"buyer{n}", "filings/", filings.new(1)))
    assert statuses(answers) == {201: 1, 400: 19}
    assert all("hex-taken" in filings.codes(each.json()) for each in answers if not each.ok)

    key = {"Idempotency-Key": "twice"}
    answers = race(lambda n: web.api("owner", "filings/", filings.new(2), **key))
    assert statuses(answers) == {201: 20}
    assert len({answer.json()["id"] for answer in answers}) == 1
    assert register.whole_filings() == {filings.hex_id(1), filings.hex_id(2)}

    waiting = web.api("newcomer", "filings/", filings.new(3)).json()["id"]
    answers = race(lambda n: decide(web, waiting, ["approve", "reject"][n % 2]))
    assert statuses(answers) == {200: 1, 409: 19}
    [winner] = [answer.json() for answer in answers if answer.ok]
    assert web.api("caa", f"filings/{waiting}/").json()["status"] == winner["status"]
    assert register.count("decision") == register.count("mail") == 1

    claim = filings.new(2, kind="ownership", owner=filings.party("Buyer", 9))
    claims = race(lambda n: web.api(f"buyer{n}", "filings/", claim))
    assert set(statuses(claims)) <= {201, 400}
    lodged = [answer.json()["id"] for answer in claims if answer.ok]
    answers = race(lambda n: decide(web, lodged[n % len(lodged)]))
    assert statuses(answers) == {200: 1, 409: 19}
    [(holder,)] = register.sql(
        "SELECT holder_id FROM registry_registration "
        f"WHERE hex_id = '{filings.hex_id(2)}' AND status <> 'closed'"
    )
    [winner] = [answer.json()["id"] for answer in answers if answer.ok]
    assert register.count(f"filing WHERE id = {winner} AND organisation_id = {holder}")
    assert register.count(f"aircraft WHERE marks = '{filings.marks(2)}' AND holder_id = {holder}")
