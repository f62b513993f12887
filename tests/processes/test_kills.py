"""Killed in mid-write, the register loses no acknowledged filing and keeps no half of one."""

import signal
import sqlite3
from contextlib import contextmanager

import psycopg

from tests import filings
from tests.processes.process import eventually
from tests.processes.writers import Writers


@contextmanager
def held_in_mid_write(register, web):
    """A filing has been begun, and cannot be finished before the block ends."""
    if register.postgres:
        with psycopg.connect(register.postgres.url(register.database)) as holder:
            # A filing writes its event after its unit, aircraft and registration.
            holder.execute("LOCK TABLE registry_event IN SHARE MODE")
            waiting = "SELECT 1 FROM pg_locks WHERE NOT granted AND locktype = 'relation'"
            eventually(lambda: register.sql(waiting), "a filing to reach its event")
            yield
            holder.close()
        return

    def frozen_with_the_lock():
        web.process.signal_all(signal.SIGSTOP)
        with register.sqlite() as connection:
            connection.execute("PRAGMA busy_timeout = 50")
            try:
                connection.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError:
                return True
        return web.process.signal_all(signal.SIGCONT)

    eventually(frozen_with_the_lock, "a filing to be under way")
    yield


def assert_nothing_lost(register, writers):
    assert writers.unanswered
    assert register.whole_filings() >= writers.acknowledged
    # Sent again, each is filed once, whether or not its first try got through.
    assert {writers.file(number).status_code for number in writers.unanswered} == {201}
    again = set(map(filings.hex_id, writers.unanswered))
    assert register.whole_filings() == writers.acknowledged | again


def test_the_web_server_is_killed(register):
    web = register.serve("--no-jobs")
    with Writers(web) as writers:
        writers.wait_for(3)
        with held_in_mid_write(register, web):
            web.process.kill()
    writers.web = register.serve("--no-jobs")
    assert_nothing_lost(register, writers)


def test_postgresql_is_killed_and_the_same_server_carries_on_when_it_is_back(install):
    register = install("postgresql")
    web = register.serve()
    try:
        with Writers(web) as writers:
            writers.wait_for(3)
            with held_in_mid_write(register, web):
                register.postgres.kill()
        told = {(answer.status_code, answer.json()["code"]) for answer in writers.refusals}
        assert told == {(503, "database-unavailable")}
        assert web.get("/healthz").status_code == 503
        page = web.sign_in()
        assert (page.status_code, "offline copy" in page.text) == (503, True)
    finally:
        register.postgres.kill()
        register.postgres.start()
    assert_nothing_lost(register, writers)

    waiting = web.api("newcomer", "filings/", filings.new(900)).json()
    web.api("caa", f"filings/{waiting['id']}/decision/", {"decision": "approve"})
    eventually(lambda: list(register.data.glob("mail/*.eml")), "the jobs to carry on")
