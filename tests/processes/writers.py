"""Clients that keep filing while something is done to the register."""

from concurrent.futures import ThreadPoolExecutor
from itertools import count
from threading import Event

import requests

from tests import filings
from tests.processes.process import eventually


class Writers:
    def __init__(self, web, clients=3):
        self.web, self.numbers, self.done = web, count(1), Event()
        self.acknowledged, self.unanswered, self.refusals = set(), [], []
        self.pool = ThreadPoolExecutor(clients)
        self.running = [self.pool.submit(self._write) for _ in range(clients)]

    def file(self, number):
        key = {"Idempotency-Key": str(number)}
        return self.web.api("owner", "filings/", filings.new(number), **key)

    def _write(self):
        """Each stops at its first failure."""
        while not self.done.is_set():
            number = next(self.numbers)
            try:
                answer = self.file(number)
            except requests.RequestException:
                return self.unanswered.append(number)
            if answer.status_code != 201:
                self.refusals.append(answer)
                return self.unanswered.append(number)
            self.acknowledged.add(filings.hex_id(number))
        return None

    def wait_for(self, more):
        wanted = len(self.acknowledged) + more
        eventually(lambda: self.unanswered or len(self.acknowledged) >= wanted, "filings")
        assert not self.unanswered, [answer.text for answer in self.refusals]

    def __enter__(self):
        return self

    def __exit__(self, *fault):
        self.done.set()
        self.pool.shutdown()
        for client in self.running:
            client.result()
