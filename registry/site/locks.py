"""Locks between processes. Each dies with its holder, so a crash leaves none behind."""

import fcntl
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress

from django.conf import settings
from django.db import Error, connection


def alone(name: str, *, wait: bool = True) -> AbstractContextManager[bool]:
    """Hold the lock of this name. Without `wait`, gives False if it is held already."""
    return (_in_database if connection.vendor == "postgresql" else _in_file)(name, wait)


@contextmanager
def _in_database(name: str, wait: bool) -> Iterator[bool]:
    key = [zlib.crc32(name.encode())]
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT pg_{'' if wait else 'try_'}advisory_lock(%s)", key)
        held = cursor.fetchone()[0] is not False
    try:
        yield held
    finally:
        if held:
            # A connection that has been lost took the lock with it.
            with suppress(Error), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", key)


@contextmanager
def _in_file(name: str, wait: bool) -> Iterator[bool]:
    folder = settings.DATA_DIR / "locks"
    folder.mkdir(exist_ok=True)
    with (folder / name).open("a") as file:
        held = False
        with suppress(BlockingIOError):
            fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
            held = True
        yield held
