"""What people do to get in, step by step as a browser would."""

import base64
import hmac
import re
import time

from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP

from registry.accounts.tokens import issue_token
from registry.accounts.users import create_user
from registry.models import Mail, User
from tests.cast import Person

PASSWORD = "three grey herons"
KEY = "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP"


def account(email, role="operator", **more):
    return create_user(email=email, role=role, password=PASSWORD, by=None, **more)


def with_app(user):
    """Gives the recovery codes."""
    TOTP.activate(user, KEY)
    return RecoveryCodes.activate(user).generate_codes()


def app_code(key=KEY):
    """RFC 6238, worked out here so that the register is held to the standard."""
    mac = hmac.digest(base64.b32decode(key), int(time.time() // 30).to_bytes(8), "sha1")
    start = mac[-1] & 15
    return f"{(int.from_bytes(mac[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"


def key_on(text):
    return re.search(r"(?:[A-Z2-7]{4} ){7}[A-Z2-7]{4}", text)[0].replace(" ", "")


def last_mail(email):
    return Mail.objects.filter(to=email).latest("pk")


def link_in(text):
    return re.search(r"http://[^/\s]+(/[^\s<]+)", text)[1]


def mailed_link(email):
    return link_in(last_mail(email).body)


def mailed_code(email):
    return re.search(r"^[A-Z0-9-]{6,}$", last_mail(email).body, re.M)[0]


def landed_on(response):
    return response.request["PATH_INFO"]


def who(browser):
    """The account that this browser can use, if any."""
    page = browser.get("/accounts/")
    return page.context["user"].email if page.status_code == 200 else None


def sign_in(browser, email, password=PASSWORD, **more):
    return browser.post("/accounts/login/", {"login": email, "password": password, **more})


def signed_in(email, password=PASSWORD):
    browser = Person()
    sign_in(browser, email, password)
    browser.user = User.objects.get(email=email)
    return browser


def begin_sign_up(browser, email, **more):
    answers = {"name": "Ada Sample", "email": email, "password1": PASSWORD} | more
    return browser.post("/accounts/signup/", answers, follow=True)


def sign_up(email, **more):
    browser = Person()
    begin_sign_up(browser, email, **more)
    browser.post("/accounts/confirm-email/", {"code": mailed_code(email.lower())})
    browser.user = User.objects.get(email=email.lower())
    return browser


def choose_password(browser, link, password):
    page = browser.get(link, follow=True)
    return browser.post(landed_on(page), {"password1": password, "password2": password})


def new_token(user):
    return issue_token(user=user, name="script", by=None)


def works(token):
    """An unknown token gets 401. A known one gets 200, or 403 if its role has no filings."""
    return Person().api("filings/", Authorization=f"Token {token}").status_code != 401
