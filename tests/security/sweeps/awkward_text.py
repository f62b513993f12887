"""Text stays text: on pages, in headers, mail, documents and spreadsheets."""

import html
import re
from email import message_from_bytes, policy

import pytest
from django.conf import settings

from registry.models import Mail
from tests.documents.printed import needs_poppler
from tests.security.sweeps.reading import cells_of, everything, is_html, words_of
from tests.security.sweeps.walking import Page, send
from tests.security.sweeps.world import AWKWARD, say

AS_TYPED = AWKWARD.partition("\u202e")[0]


def faults_in(answer):
    """Where `AWKWARD` was taken for something else than text."""
    faults = [f"header {name}" for name, value in answer.items() if re.search("[\r\n<]", value)]
    if answer.status_code >= 500:
        faults.append(answer.status_code)
    if is_html(answer) and not answer.streaming:
        faults += re.findall(r".{0,80}(?:<x-y|&amp;lt;x-y|x-z=97)", answer.text)[:1]
        faults += [name for name in Page(answer.text).attributes if "x-z" in name]
    if "csv" in answer.get("Content-Type", ""):
        faults += [cell for cell in cells_of(answer) if re.search(r"(^|;)[=+@]", cell)][:1]
    if answer.get("Content-Type") == "application/pdf" and ":ccB" in words_of(answer):
        faults.append("printed backwards")
    return faults


@needs_poppler
@pytest.mark.parametrize("role", ["operator", "caa", "rcc", "admin", "visitor"])
def test_it_stays_text_in_all_that_a_role_can_open(world, role):
    answers = everything(world.roles[role], role)
    assert {url: faults for url, each in answers.items() if (faults := faults_in(each))} == {}
    whole = {
        answer["Content-Type"].partition(";")[0]
        for answer in answers.values()
        if AS_TYPED.replace(" ", "") in re.sub(r"\s", "", html.unescape(words_of(answer)))
    }
    assert len(whole) >= {"operator": 4, "caa": 3, "visitor": 0}.get(role, 1), whole


def test_it_adds_no_header_to_a_mail(world):
    files = sorted((settings.DATA_DIR / "mail").glob("*"))
    sent = [message_from_bytes(file.read_bytes(), policy=policy.default) for file in files]
    ours = [mail for mail in sent if "x-y" in mail.get_content() + mail["Subject"]]
    assert not Mail.objects.filter(sent_at=None).exists()
    assert any("x-y" in mail["Subject"] for mail in ours)
    for mail in ours:
        assert (mail.get_content_type(), mail["Bcc"]) == ("text/plain", None)
        assert AS_TYPED in mail.get_content() + mail["Subject"]
        assert not re.search("&lt;|\u202e", mail.get_content() + mail["Subject"])


def test_it_adds_no_line_to_a_copied_call_sheet_and_turns_no_number_round(world):
    page = send(world.rcc, "get", "/lookup/", {"q": world.holder.active.hex_id})
    copied = re.search('(?s)<template class="plain-text">(.*?)</template>', page.text)[1]
    assert f"{AS_TYPED} Bcc: (Operator): +44 20 7946 0102" in html.unescape(copied)
    assert not re.search("[\r\n]Bcc:|\u202e", copied)


def test_it_is_sealed_inside_the_offline_copy(world):
    """tests/rescue/test_in_a_browser.py opens one, with markup in a name."""
    passphrase = say("a passphrase")
    copy = send(
        world.rcc, "post", "/offline-copy/", {"passphrase": passphrase, "again": passphrase}
    )
    assert copy.streaming and b"x-y" not in copy.body


@pytest.mark.parametrize("wildcard", ["%", "_", "%%%", "q%l", "qu_ll", '" OR "', "NEAR(a b)", "\\"])
def test_a_wildcard_in_a_search_is_only_a_character(world, wildcard):
    q = f"zz{wildcard}" if wildcard in "%%%_\\" else wildcard
    assert send(world.rcc, "post", "/api/v1/lookups/", {"q": q}).json()["matches"] == []
    assert send(world.caa, "get", "/api/v1/aircraft/", {"q": q}).json()["results"] == []
