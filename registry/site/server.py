"""gunicorn, and beside its web workers the one scheduler."""

import errno
import gc
import logging
import os
import signal
import socket
import time
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.db import Error, connection, connections
from django.urls import get_resolver
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from gunicorn.glogging import Logger

from registry.site.scheduler import run_scheduler


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, OverflowError) as fault:
        busy = getattr(fault, "errno", None) == errno.EADDRINUSE
        cause = "another program is using it" if busy else fault
        raise CommandError(f"Cannot listen on port {port} of {host}: {cause}.") from None


def announce(listener: socket.socket) -> str:
    """Point links in mail at the real port, in this process and in commands run beside it."""
    if not settings.BASE_URL_GIVEN:
        settings.BASE_URL = f"http://127.0.0.1:{listener.getsockname()[1]}"
        # A full disk must not stop look-ups.
        with suppress(OSError):
            settings.ADDRESS_FILE.write_text(settings.BASE_URL)
    return settings.BASE_URL


def serve(listener: socket.socket, *, jobs: bool) -> None:
    (WithScheduler if jobs else Arbiter)(Application(listener)).run()


def _hold_sqlite_open(arbiter: Arbiter, worker: Any) -> None:
    """SQLite deletes its index file with the last connection, and cannot read without making it
    again, for which a full disk has no room."""
    if connection.vendor == "sqlite":
        with suppress(Error):
            connection.ensure_connection()


class OurLogger(Logger):
    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True


class Application(BaseApplication):
    def __init__(self, listener: socket.socket) -> None:
        self.descriptor = listener.detach()
        super().__init__()

    def load_config(self) -> None:
        for name, value in {
            "bind": f"fd://{self.descriptor}",
            "workers": settings.WEB_WORKERS,
            "worker_class": "gthread",
            "threads": settings.WEB_THREADS,
            "preload_app": True,
            "graceful_timeout": 10,
            "logger_class": OurLogger,
            "post_fork": _hold_sqlite_open,
            "control_socket_disable": True,
            # The heartbeat is a file, which should not depend on the disk having room.
            "worker_tmp_dir": "/dev/shm" if os.access("/dev/shm", os.W_OK) else None,
        }.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        from registry.site.wsgi import application

        # Loaded before the fork: shared by the workers, and no first request pays for it.
        get_resolver().check()
        connections.close_all()
        gc.freeze()
        return application


class WithScheduler(Arbiter):
    scheduler = 0

    def manage_workers(self) -> None:
        super().manage_workers()
        if not self._scheduler_runs():
            self.scheduler = os.fork() or self._be_scheduler()

    def stop(self, graceful: bool = True) -> None:
        if self._scheduler_runs():
            os.kill(self.scheduler, signal.SIGTERM)
        super().stop(graceful)
        # Again and again, since one that was only just forked has no handler of its own yet.
        while self._scheduler_runs():
            os.kill(self.scheduler, signal.SIGTERM)
            time.sleep(0.05)

    def _scheduler_runs(self) -> bool:
        try:
            return bool(self.scheduler) and os.waitpid(self.scheduler, os.WNOHANG)[0] == 0
        except ChildProcessError:
            return False

    def _be_scheduler(self) -> int:
        try:
            for listener in self.LISTENERS:
                listener.close()
            run_scheduler(parent=self.pid)
        except Exception:
            logging.getLogger(__name__).exception("The scheduler failed")
        finally:
            os._exit(0)
