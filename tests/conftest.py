"""One cast for every test: each is a signed-in client, with its account as `.user`."""

import os
import shutil

import pytest

from registry.models import Organisation, Role
from registry.rules.profile import load_profile
from tests.cast import Person, person


@pytest.fixture
def under(settings):
    """`under("eg")` runs the rest of the test under Egypt's profile, not Belgium's."""

    def switch(authority):
        settings.PROFILE = load_profile(authority)

    return switch


@pytest.fixture
def owner(db):
    club = Organisation.objects.create(name="Aéroclub Imaginaire", verified=True)
    return person("owner@example.org", Role.OPERATOR, club)


@pytest.fixture
def teammate(owner):
    return person("teammate@example.org", Role.OPERATOR, owner.user.organisation)


@pytest.fixture
def outsider(db):
    other = Organisation.objects.create(name="Elsewhere Air", verified=True)
    return person("outsider@example.net", Role.OPERATOR, other)


@pytest.fixture
def caa(db):
    return person("caa@example.org", Role.CAA)


@pytest.fixture
def rcc(db):
    return person("rcc@example.org", Role.RCC)


@pytest.fixture
def admin(db):
    return person("admin@example.org", Role.ADMIN)


@pytest.fixture
def visitor(db):
    return Person()


@pytest.fixture(scope="module")
def chromium():
    path = os.environ.get("ELT_TEST_CHROMIUM") or next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )
    if not path:
        pytest.skip("Chromium is not on PATH, and ELT_TEST_CHROMIUM does not name it")
    from playwright.sync_api import sync_playwright

    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop running, which Django takes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture
def browse(chromium, live_server):
    """`browse(owner, java_script_enabled=False)` is a browser tab signed in as that person."""
    contexts = []

    def open_tab(who=None, **options):
        context = chromium.new_context(base_url=live_server.url, **options)
        contexts.append(context)
        if who:
            session = who.cookies["sessionid"].value
            context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
        return context.new_page()

    yield open_tab
    for context in contexts:
        context.close()


def pytest_itemcollected(item):
    uses_database = {"db", "transactional_db", "live_server", "request"} & set(item.fixturenames)
    if not uses_database and not item.get_closest_marker("django_db"):
        item.add_marker("once")


def pytest_sessionfinish(session):
    """With ELT_TEST_NO_SKIPS set, as it is in CI, a skipped test fails the run."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("ELT_TEST_NO_SKIPS") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nELT_TEST_NO_SKIPS is set, and tests were skipped.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
