"""What the two commands say."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from registry.backup.archive import BackupError


@contextmanager
def plain_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except BackupError as fault:
        raise CommandError(fault) from None
    except OSError as fault:
        raise CommandError(f"{path}: {fault.strerror}.") from None


def contents(manifest: dict[str, Any]) -> str:
    tables, made_at = manifest["tables"], manifest["made_at"][:19].replace("T", " ")
    return (
        f"the register of {manifest['state']} as at {made_at} UTC: "
        f"{tables['registry_registration']['rows']} registrations, "
        f"{sum(entry['rows'] for entry in tables.values())} rows in all, verified"
    )
