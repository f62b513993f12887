"""Look-ups and lists in a large register, through HTTP against `serve`, each beside its target.

BENCH_SIZE sets how large. BENCH_POSTGRES (postgres://user@host:port) names a server on which the
generated registers are kept for the next run; without it a throwaway one is used.
docs/measurements.md has the method.
"""

import json
import os
import sys
from contextlib import ExitStack
from itertools import cycle, islice
from random import Random

from benchmarks.at_scale import load, pages
from benchmarks.at_scale.client import Client, WrongAnswer
from benchmarks.at_scale.filing import new_filing
from benchmarks.at_scale.installation import Installation, on_postgresql, on_sqlite
from benchmarks.at_scale.questions import KINDS, look_up
from benchmarks.at_scale.report import Report, p95
from benchmarks.at_scale.sample import Record, any_records, operators_records
from tests.processes.postgres import Postgres, programs

SIZE = int(os.environ.get("BENCH_SIZE") or 30_000)
SMALL, ON_SQLITE = 10_000, min(SIZE, 50_000)
FULL = SIZE >= 1_000_000
EXACTS, SEARCHES, LOADS, SECONDS = (2000, 200, 8, 20) if FULL else (1000, 100, 3, 10)
IMPORT_ROWS = 10_000 if FULL else 5000
WARM_UP = 50


def exact_and_floor(register: Installation, records: list[Record]) -> list[list[float]]:
    """Turn about, so that whatever else the machine does falls on both."""
    desk, bare = register.client("rcc", "api"), Client(register.floor_port, {})
    random, exact, floor = Random(0), [], []
    for record, other in zip(records[: WARM_UP + EXACTS], reversed(records), strict=False):
        exact.append(look_up(desk, KINDS["exact"], record, random))
        elapsed, content = bare.ask(f"/{other.hex_id[:15]}")
        if json.loads(content)["matches"][0]["hex_id"] != other.hex_id:
            raise WrongAnswer(f"The floor did not find {other}")
        floor.append(elapsed)
    return [exact[WARM_UP:], floor[WARM_UP:]]


def measure_exact(report: Report, register: Installation, records: list[Record]) -> float:
    exact, floor = exact_and_floor(register, records)
    report.times("floor", floor)
    report.times("exact", exact, 25)
    report.figure("exact over the floor", p95(exact) / p95(floor), "times", 4)
    return p95(exact)


def measure_searches(report: Report, register: Installation, records: list[Record]) -> None:
    client, random = register.client("rcc", "api"), Random(0)
    for name, kind in list(KINDS.items())[1:]:
        times = [look_up(client, kind, one, random) for one in random.sample(records, SEARCHES)]
        report.times(name, times, 100)
    client, page = register.client("rcc", "page"), pages.Page("/lookup/?q={hex_id}", "{marks}")
    times = [pages.load(client, page, one) for one in random.sample(records, SEARCHES)]
    report.times("exact, as the desk's page", times, 100)


def measure_pages(report: Report, register: Installation, records: list[Record]) -> None:
    """Each list is as slow as the slowest of its filters and orders."""
    own = operators_records(register)
    report.heading(f"Pages, where the operator has {len(own):,} registrations")
    for role, lists in pages.LISTS.items():
        drawn = cycle(own if role == "operator" else records)
        clients = {way: register.client(role, way) for way in ("page", "api")}
        for name, variants in lists.items():
            times = {}
            for page in variants:
                client = clients["api" if page.path.startswith("/api/") else "page"]
                loads = [pages.load(client, page, record) for record in islice(drawn, 1 + LOADS)]
                times[page.path] = loads[1:]
            most = pages.TARGETS.get(name, 200)
            slowest, *rest = sorted(times, key=lambda path: -p95(times[path]))
            for path in [slowest, *(path for path in rest if p95(times[path]) > most)]:
                report.times(f"{role}: {name}", times[path], most, path)


def measure_filing(report: Report, register: Installation) -> None:
    client, filings = register.client("operator", "api"), map(new_filing, range(SEARCHES // 2))
    times = [client.ask("/api/v1/filings/", filing, 201)[0] for filing in filings]
    report.times("a new filing", times)


def measure_load(report: Report, register: Installation, records: list[Record]) -> None:
    report.heading(f"Under load, from {load.CLIENTS} clients for {SECONDS} seconds")
    for name, searches in (("exact look-ups", 0), ("with one search in ten", 0.1)):
        logged = register.looked_up()
        rate, times = load.sustained(register, records, SECONDS, searches)
        report.figure(name, rate, "a sec", least=200, note=f"95% within {p95(times):.0f} ms")
        if (logged := register.looked_up() - logged) != len(times):
            raise WrongAnswer(f"Of {len(times)} look-ups, {logged} were logged.")

    report.heading(f"During an import of {IMPORT_ROWS:,} rows")
    client, random = register.client("rcc", "api"), Random(0)
    idle = [look_up(client, KINDS["exact"], record, random) for record in records[:EXACTS]]
    rate, times = load.during_import(register, records, IMPORT_ROWS)
    report.times("exact, just before", idle)
    report.times("exact, meanwhile", times)
    report.figure("over its idle time", p95(times) / p95(idle), "times", 2)
    report.figure("rows imported meanwhile", rate, "a sec")


def measure_running(report: Report, register: Installation) -> None:
    report.heading("Running")
    report.figure("largest process of the server", register.peak_megabytes(), "MB", 150)
    for command, seconds in register.seconds.items():
        report.figure("until serve answers" if command == "serve" else command, seconds, "s")


def main() -> int:
    report, count = Report(), 2 * (WARM_UP + EXACTS)
    print("Times are 95th percentiles.")
    with ExitStack() as stack:
        server = os.environ.get("BENCH_POSTGRES", "").rstrip("/")
        if not server and not programs():
            print("PostgreSQL is not installed, so nothing was measured.")
            return 1
        server = server or stack.enter_context(Postgres(fsync="on")).url("").rstrip("/")
        report.heading(f"PostgreSQL, {SMALL:,} registrations")
        with on_postgresql(server, SMALL) as register:
            small = measure_exact(report, register, any_records(register, count))
        report.heading(f"PostgreSQL, {SIZE:,} registrations")
        with on_postgresql(server, SIZE) as register:
            records = any_records(register, count)
            large = measure_exact(report, register, records)
            report.figure(f"exact over its time at {SMALL:,}", large / small, "times", 1.5)
            measure_searches(report, register, records)
            measure_pages(report, register, records)
            measure_filing(report, register)
            measure_load(report, register, records)
            measure_running(report, register)
    report.heading(f"SQLite, {ON_SQLITE:,} registrations")
    with on_sqlite(ON_SQLITE) as register:
        records = any_records(register, count)
        measure_exact(report, register, records)
        measure_searches(report, register, records)
    print(f"\nTargets missed: {report.missed}")
    return int(report.missed > 0)


if __name__ == "__main__":
    sys.exit(main())
