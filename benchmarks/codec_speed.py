"""How many Hex IDs the codec decodes in a second of CPU time, on one core."""

import random
import string
import sys
import time
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from codec import ELT_CODINGS, decode, encode

COUNT = 100_000
TARGET = 150_000


def distinct_ids(count: int) -> list[str]:
    """Every ELT coding of both generations, drawn evenly and shuffled."""
    draw = random.Random(406)
    ids: set[str] = set()
    while len(ids) < count:
        coding = draw.choice(ELT_CODINGS)
        letters = "".join(draw.choices(string.ascii_uppercase, k=3))
        ids.add(
            encode(
                coding,
                country_code=draw.randrange(201, 776),
                address=f"{draw.randrange(1, 0xFFFFFF):06X}",
                marks=f"OO-{letters}",
                operator_designator=letters,
                serial_number=draw.randrange(1, 512),
                operator_serial=draw.randrange(1, 4096),
                elt_number=draw.randrange(4),
                tac=draw.randrange(1, 900) + (2000 if coding == "rls/serial" else 0),
            )
        )
    return draw.sample(sorted(ids), count)


def rate(work: Callable[[str], object], ids: list[str]) -> float:
    """The median of five passes. CPU time, so that other work on the machine counts for little."""
    seconds = []
    for _ in range(5):
        start = time.process_time()
        for hex_id in ids:
            work(hex_id)
        seconds.append(time.process_time() - start)
    return len(ids) / sorted(seconds)[2]


def main() -> int:
    ids = distinct_ids(COUNT)
    decoded = rate(decode, ids)
    with_dict = rate(lambda hex_id: decode(hex_id).as_dict(), ids)
    print(f"{COUNT:,} distinct IDs in {len(ELT_CODINGS)} codings, per second of CPU time:")
    print(f"  decode                {decoded:>9,.0f}  (target {TARGET:,})")
    print(f"  decode and as_dict    {with_dict:>9,.0f}")
    return 0 if decoded >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
