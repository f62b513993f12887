"""What a rescuer may type to find a record, and what the answer must then hold."""

import json
from collections.abc import Callable
from random import Random
from typing import NamedTuple

from benchmarks.at_scale.client import Client, WrongAnswer
from benchmarks.at_scale.sample import Record
from tests.rescue.alerts import alert

DIGITS = "0123456789ABCDEF"


class Kind(NamedTuple):
    ask: Callable[[Record, Random], str]
    # How the record must be matched. Any way will do if this is empty.
    match: str = ""
    # Whether so many records can fit that this one need not be on the first page.
    crowded: bool = False


def exact(record: Record, random: Random) -> str:
    hex_id = record.hex_id
    grouped = " ".join(hex_id[start : start + 5] for start in range(0, len(hex_id), 5))
    return random.choice([hex_id, hex_id, hex_id[:15], grouped.lower()])


def slipped(record: Record, random: Random) -> str:
    """One or two characters wrong, two swapped, or one left out."""
    typed, slip = list(record.hex_id), random.choice(["one", "two", "swap", "left out"])
    first, second = random.sample(range(14), 2)
    if slip == "left out":
        del typed[first]
    elif slip == "swap" and typed[first] != typed[first + 1]:
        typed[first], typed[first + 1] = typed[first + 1], typed[first]
    else:
        for place in [first, second] if slip == "two" else [first]:
            typed[place] = random.choice(DIGITS.replace(typed[place], ""))
    return "".join(typed)


def part(record: Record, random: Random) -> str:
    """Its start, its end, its middle, both ends, or all but three characters that were unread."""
    hex_id, length = record.hex_id, random.randint(5, 11)
    start, unread = random.randint(1, 14 - length), random.sample(range(15), 3)
    return random.choice(
        [
            hex_id[: length + 2],
            hex_id[-length:],
            hex_id[start : start + length],
            f"{hex_id[:5]}*{hex_id[-5:]}",
            "".join("?" if place in unread else digit for place, digit in enumerate(hex_id)),
        ]
    )


def name(record: Record, random: Random) -> str:
    words = record.name.split()
    longest = max(words, key=len)
    return random.choice([record.name, " ".join(words[::-1]).upper(), longest, longest[:5]])


def phone(record: Record, random: Random) -> str:
    number = record.phone
    spaced = f"({number[2:5]}) {number[5:8]}-{number[8:]}"
    return random.choice([number, f"00{number[1:]}", spaced, number[-7:]])


def aircraft(record: Record, random: Random) -> str:
    return random.choice([record.marks, record.marks.replace("-", "").lower(), record.address])


KINDS = {
    "exact": Kind(exact, "exact"),
    "alert": Kind(lambda record, random: alert(record.hex_id, random.randrange(9999)), "exact"),
    "near": Kind(slipped, crowded=True),
    "partial": Kind(part, crowded=True),
    "name": Kind(name, "search", crowded=True),
    "phone": Kind(phone, "search", crowded=True),
    "marks or address": Kind(aircraft, "search"),
    "serial number": Kind(lambda record, random: record.serial, "search", crowded=True),
}


def look_up(client: Client, kind: Kind, record: Record, random: Random) -> float:
    """Milliseconds, once the answer is seen to be right."""
    text = kind.ask(record, random)
    elapsed, content = client.ask("/api/v1/lookups/", {"q": text})
    answer = json.loads(content)
    ways = [match["match"] for match in answer["matches"] if match["id"] == record.pk]
    found = ways and kind.match in ("", ways[0])
    crowded_out = kind.crowded and answer["more"] and len(answer["matches"]) >= 50
    # In a run of IDs, a slip can give the very ID of another beacon.
    another = kind.ask is slipped and answer["matches"][:1] and _is(answer, answer["matches"][0])
    if not (found or crowded_out or another):
        raise WrongAnswer(f"{text!r} did not find {record}")
    return elapsed


def _is(answer: dict, match: dict) -> bool:
    return match["match"] == "exact" and match["hex_id"][:15] == answer["decoded"]["hex_id"][:15]
