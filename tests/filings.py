"""Filings for tests. Aircraft `n` has marks and an address of its own under any profile."""

from string import ascii_uppercase

from django.conf import settings

import codec
from registry.models import Registration

TAC = 245


def marks(n=1):
    letters = "".join(ascii_uppercase[n // 26**place % 26] for place in (2, 1, 0))
    return f"{settings.PROFILE.marks_prefixes[0]}-{letters}"


def address(n=1):
    return f"{settings.PROFILE.address_blocks[0][0] + 0x100 + n:06X}"


def hex_id(n=1, coding="serial-user/address", **coded):
    usual = {
        "country_code": settings.PROFILE.country_code,
        "address": address(n),
        "marks": marks(n),
        "tac": TAC,
        "serial_number": n,
    }
    return codec.encode(coding, **usual | coded)


def party(name, number):
    return {
        "name": name,
        "address": f"{number} Made-up Lane, Nowhere",
        "email": f"party{number}@example.org",
        "phones": [f"+442079460{number:03}"],
    }


def new(n=1, coding="serial-user/address", elt_number=0, **changes):
    """A complete filing. A dict in `changes` is laid over the part of that name."""
    filing = {
        "kind": "new",
        "hex_id": hex_id(n, coding, elt_number=elt_number),
        "beacon": {
            "manufacturer": "Lanternfish",
            "model": "LF-406",
            "serial_number": f"0{n}-{elt_number}",
            "tac": TAC,
            "type": "AF",
            "standard": "TSO-C126b",
            "battery_expiry": "2040-05-31",
        },
        "aircraft": {
            "marks": marks(n),
            "address": address(n),
            "manufacturer": "Paperwing",
            "model": "P4",
            "colour": "Yellow",
            "seats": 4,
            "usage": "general-aviation",
            "radios": ["VHF"],
            "airport": "EBOS",
        },
        "owner": party("Zoé Fictive", 1),
        "contacts": [party("Dara Duty", 2), party("Sam Standby", 3)],
        "signed_by": "Zoé Fictive",
    }
    for name, value in changes.items():
        both = isinstance(value, dict) and name in filing
        filing[name] = filing[name] | value if both else value
    return filing


def change(kind, hex_id, **content):
    return {"kind": kind, "hex_id": hex_id, "signed_by": "Zoé Fictive", **content}


def file(who, filing):
    """The API's answer."""
    return who.api("filings/", filing).json()


def codes(answer):
    return {finding["code"] for finding in answer["findings"]}


def decide(caa, answer, decision="approve", reason="As it should be", **more):
    body = {"decision": decision, "reason": reason, **more}
    return caa.api(f"filings/{answer['id']}/decision/", body)


def register(who, filing=None, caa=None):
    """File it, have `caa` approve it if it waits, and give the latest record of its Hex ID."""
    filing = filing or new()
    answer = file(who, filing)
    if answer["status"] == "pending" and caa:
        assert decide(caa, answer).status_code == 200
    else:
        assert answer["status"] == "accepted", answer
    return Registration.objects.for_id(filing["hex_id"]).latest("pk")


def rows(who, route="registrations/"):
    return who.api(route).json()["results"]


def standing(who):
    """Each of their registrations, oldest first, as its status or why it was closed."""
    return [row["closed_reason"] or row["status"] for row in reversed(rows(who))]
