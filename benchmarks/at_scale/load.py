"""Look-ups while the server is busy: with other look-ups, or with an import."""

import time
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from random import Random

from benchmarks.at_scale.installation import Installation
from benchmarks.at_scale.questions import KINDS, look_up
from benchmarks.at_scale.sample import Record
from benchmarks.import_speed import State, made_up_rows, write_sheet
from tests.processes.register import MANAGE

CLIENTS = 8
# Far from the aircraft that `generate` makes, which it takes from the start of the block.
BENCHMARKLAND = State(200, 0xDE0000, "QQ-Z", "+32 ")


def sustained(
    register: Installation, records: list[Record], seconds: float, searches: float = 0
) -> tuple[float, list[float]]:
    """Look-ups a second and their times, each client asking again as soon as it is answered.
    `searches` is the share of them that are of another kind than exact."""
    others = [kind for name, kind in KINDS.items() if name != "exact"]
    start = time.monotonic()

    def keep_asking(number: int) -> list[float]:
        client, random, times = register.client("rcc", "api"), Random(number), []
        while time.monotonic() < start + seconds:
            kind = random.choice(others) if random.random() < searches else KINDS["exact"]
            times.append(look_up(client, kind, random.choice(records), random))
        return times

    with ThreadPoolExecutor(CLIENTS) as pool:
        times = [each for some in pool.map(keep_asking, range(CLIENTS)) for each in some]
    return len(times) / (time.monotonic() - start), times


def during_import(
    register: Installation, records: list[Record], rows: int
) -> tuple[float, list[float]]:
    """Rows a second, and the times of exact look-ups from the import's first row to its last."""
    sheet, newest = register.folder / "import.csv", "SELECT max(id) FROM registry_registration"
    write_sheet(sheet, made_up_rows(rows, BENCHMARKLAND))
    [(before,)], start = register.sql(newest), time.monotonic()
    importing = register.start(*MANAGE, "import_registrations", sheet)
    importing.until(lambda: register.sql(newest)[0][0] > before, "the import's first rows")
    client, random, times, asked = register.client("rcc", "api"), Random(0), [], cycle(records)
    while importing.child.poll() is None:
        times.append(look_up(client, KINDS["exact"], next(asked), random))
    seconds = time.monotonic() - start
    if importing.child.returncode or f"{rows} created" not in importing.output:
        raise RuntimeError(f"The import went wrong: {importing.output[-2000:]}")
    return rows / seconds, times
