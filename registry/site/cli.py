"""The entry point behind both `manage.py` and `elt-registry`."""

import gc
import os
import sys
import tempfile

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands
from django.db import OperationalError

from registry.site.isolation import isolate_demo

HELP = {"help", "version", "--help", "-h", "--version"}
# These see to the tables themselves. Our other commands find them ready.
PREPARE_THEMSELVES = {"serve", "backup", "restore", "demo"}


def main() -> None:
    # At Python's 700, much of a start or an import goes on looking for garbage that is not there.
    gc.set_threshold(20_000)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "registry.site.settings")
    command, *arguments = sys.argv[1:] or ["help"]
    try:
        if command in HELP or {"--help", "-h"} & set(arguments):
            _help()
        else:
            _run(command)
    except ImproperlyConfigured as fault:
        sys.exit(str(fault))
    except OperationalError as fault:
        sys.exit(f"The database cannot be used: {' '.join(str(fault).split())}")


def _help() -> None:
    """Help needs no register, and makes none."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(ELT_AUTHORITY="be", ELT_DATA_DIR=folder)
        execute_from_command_line(sys.argv)


def _run(command: str) -> None:
    if command == "demo":
        isolate_demo()
    django.setup()
    from registry.site import startup

    if get_commands().get(command) == "registry" and command not in PREPARE_THEMSELVES:
        startup.prepare()
    else:
        startup.check_state()
    execute_from_command_line(sys.argv)
    if command == "migrate":
        startup.record_state()
