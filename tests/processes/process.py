"""Real processes on loopback, each in a group of its own so that it can be killed whole."""

import os
import signal
import socket
import subprocess
import time
from contextlib import suppress

import requests


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(condition, what, seconds=90):
    """The first true value. The limit is there to end a hang, and measures nothing."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(ConnectionError, requests.ConnectionError):
            if value := condition():
                return value
        time.sleep(0.05)
    raise AssertionError(f"Gave up waiting for {what}")


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Process:
    def __init__(self, command, log, **options):
        self.log = log
        with log.open("a") as output:
            self.child = subprocess.Popen(
                list(map(str, command)),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
                **options,
            )

    @property
    def output(self):
        return self.log.read_text()

    def until(self, condition, what):
        def met():
            assert self.child.poll() is None, self.output
            return condition()

        try:
            return eventually(met, what)
        except AssertionError as fault:
            raise AssertionError(f"{fault}\n{self.output[-4000:]}") from None

    def children(self):
        table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid="], text=True).splitlines()
        return [int(pid) for pid, up in map(str.split, table) if int(up) == self.child.pid]

    def kill_children(self):
        for child in self.children():
            with suppress(ProcessLookupError):
                os.kill(child, signal.SIGKILL)

    def signal_all(self, number):
        os.killpg(self.child.pid, number)

    def stop(self, number=signal.SIGTERM):
        self.child.send_signal(number)
        return self.child.wait(60)

    def kill(self):
        """As a power cut would: the process and its whole group, with no warning."""
        if self.child.returncode is None:
            with suppress(ProcessLookupError):
                self.signal_all(signal.SIGKILL)
            self.child.wait()
