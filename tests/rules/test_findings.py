import json
from datetime import date

from django.utils import translation

from registry.rules.findings import (
    Finding,
    Text,
    Wording,
    derogation,
    error,
    sentences,
    verdict,
    warning,
)


def test_a_stored_finding_is_read_in_the_readers_language():
    # "Yes" is in Django's own catalogue, so this holds whatever ours says.
    finding = error(
        "invalid",
        "contacts",
        "%(nested)s %(state)s %(day)s %(items)s",
        nested=Text("Yes"),
        state=Wording((("en", "Belgium"), ("fr", "Belgique"))),
        day=date(2027, 2, 3),
        items=(1, Text("No")),
    )
    restored = Finding.from_stored(json.loads(json.dumps(finding.stored(), sort_keys=True)))
    assert restored == finding
    assert restored.as_dict() == {
        "code": "invalid",
        "level": "error",
        "field": "contacts",
        "message": "Yes Belgium 3 Feb 2027 1, No",
    }
    with translation.override("fr"):
        assert restored.message.startswith("Oui Belgique 3 févr. 2027")


def test_what_a_user_typed_is_never_a_template():
    text = sentences(Text("Not “%(found)s”.", found="%(x)s 100%"), None, Text("50% done."))
    assert str(text) == "Not “%(x)s 100%”. 50% done."


def test_the_worst_level_is_the_verdict():
    found = [make("code", "hex_id", "") for make in (warning, derogation, error)]
    assert [verdict(found[:n]) for n in range(4)] == ["allowed", "allowed", "derogation", "refused"]
