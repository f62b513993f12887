"""Every page is accessible, fits a phone, loads without an error and can be reached by links.

Each page is seen at 320 pixels in one theme and direction, in turn, and axe reads it once for each
route. With ELT_TEST_ALL_LOOKS=1 axe reads every state of it, in all four and at two widths.
"""

import os
from collections import defaultdict
from dataclasses import replace
from itertools import cycle
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import resolve

from tests.pages import tour
from tests.test_access import ACCESS

IN_FULL = bool(os.environ.get("ELT_TEST_ALL_LOOKS"))
# Theme, language, direction, and the width at which axe looks. Overflow is always tried at 320.
LOOKS = [
    ("light", "en", "ltr", 1280),
    ("dark", "ar", "rtl", 1280),
    ("dark", "en", "ltr", 320),
    ("light", "ar", "rtl", 320),
]
WCAG_22_AA = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
    "resultTypes": ["violations"],
    "preload": False,
    "selectors": False,
}
REDIRECTS = {
    *("account_email", "account_set_password", "mfa_index", "language", "file", "correct-change"),
    *("openid_connect_login", "openid_connect_callback"),
}
ACTIONS = {
    *("test-mail", "verify-organisation", "coding-cancel", "upload-check", "confirm-registration"),
    *("end-sale", "file-discard", "log-call", "withdraw-notice", "outbox-retry", "outbox-give-up"),
}
FILES_AND_FRAGMENTS = {
    *("certificate", "filing-form", "coding-pdf", "upload-rejected", "sheet-template"),
    *("sheet-download", "logo", "file-reading"),
}
API = {name for name in ACCESS if name.startswith("api:")} - {"api:docs"}
PAGES = set(ACCESS) - REDIRECTS - ACTIONS - FILES_AND_FRAGMENTS - API
# Reached from a mail, a certificate or the console, by signing in, or by sending a form.
NOT_BY_A_LINK = {
    *("home", "invitation", "reminder", "verify", "first-administrator"),
    *("account_reset_password_from_key", "account_email_verification_sent"),
    *("mfa_authenticate", "mfa_reauthenticate", "account_reauthenticate"),
    *("fleet", "queue", "lookup", "staff", "file-step", "file-check", "upload", "recheck-tell"),
}

SEND_BLANK = """() => {
  const form = document.querySelector("main form[method=post]");
  for (const input of form.querySelectorAll("input[type=text], textarea")) input.value = "";
  form.requestSubmit();
}"""
READ = """() => ({
  look: [document.documentElement.dataset.bsTheme, document.dir],
  width: document.documentElement.scrollWidth,
  links: [...document.links].filter(a => a.host === location.host).map(a => a.pathname),
})"""
FIND = """async ([part, options]) => {
  const found = await axe.run(part, options);
  return found.violations.map(v => `${v.id}: ${v.nodes.slice(0, 3).map(node => node.html)}`);
}"""


class Viewer:
    def __init__(self, page, site):
        self.page, self.site, self.errors = page, site, []
        self.leads_to, self.frames = defaultdict(set), set()
        page.add_init_script(Axe().axe_script)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", self.hear)

    def hear(self, message):
        # The browser also logs the status of a page that is meant to be a 403 or a 404.
        own_status = "status of 40" in message.text and message.location["url"] == self.opening
        if message.type == "error" and not own_status:
            self.errors.append(message.text)

    def open(self, stop, theme, language):
        session = stop.who.cookies.get("sessionid")
        cookies = {"django_language": language, "sessionid": session.value if session else ""}
        self.page.context.add_cookies(
            [{"name": name, "value": value, "url": self.site} for name, value in cookies.items()]
        )
        self.page.emulate_media(color_scheme=theme)
        self.opening = self.site + stop.url
        response = self.page.goto(stop.url)
        assert (response.status, response.request.redirected_from) == (stop.status, None), stop.url
        if stop.blank:
            with self.page.expect_navigation():
                self.page.evaluate(SEND_BLANK)
            assert self.page.locator(".error-summary").is_visible(), stop.url
        if stop.url == "/api/v1/docs/":
            self.page.wait_for_selector(".opblock")

    def resize(self, width):
        if self.page.viewport_size["width"] != width:
            self.page.set_viewport_size({"width": width, "height": 800})

    def faults(self, stop, theme, language, direction, width):
        self.resize(width if IN_FULL else 320)
        self.open(stop, theme, language)
        # The header and footer are the same on each page of a role.
        frame = (stop.who.user and stop.who.user.role, theme, language)
        route = stop.status == 200 and not stop.blank and route_of(stop.url)
        if IN_FULL or route not in self.leads_to:
            part = "main" if frame in self.frames and not IN_FULL else "html"
            yield from self.page.evaluate(FIND, [part, WCAG_22_AA])
            self.frames.add(frame)
        self.resize(320)
        seen = self.page.evaluate(READ)
        assert seen["look"] == [theme, direction], stop.url
        if stop.status == 200:
            self.leads_to[route_of(stop.url)] |= set(map(route_of, seen["links"]))
        if seen["width"] > 320:
            yield f"is {seen['width']} pixels wide"
        yield from self.errors
        self.errors = []


def route_of(url):
    return resolve(urlsplit(url).path).view_name


def reached(leads_to, starts):
    found = list(starts)
    for route in found:
        found += leads_to.get(route, set()) - set(found)
    return set(found)


@pytest.mark.once
@pytest.mark.django_db(transaction=True)
def test_every_page(browse, live_server, under, settings):
    under("eg")
    settings.PROFILE = replace(settings.PROFILE, ibrd=True, authority_email="elt@caa.example")
    settings.LANGUAGES, settings.DEMO = [("ar", "العربية"), ("en", "English")], True
    viewer = Viewer(browse(), live_server.url)
    faults = [
        f"{stop.url} {look}: {fault}"
        for stop, in_turn in zip(tour.whole(), cycle(LOOKS), strict=False)
        for look in (LOOKS if IN_FULL else [in_turn])
        for fault in viewer.faults(stop, *look)
    ]
    assert not faults, "\n".join(faults)
    assert set(viewer.leads_to) == PAGES
    assert PAGES - reached(viewer.leads_to, NOT_BY_A_LINK) == set()
