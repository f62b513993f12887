import shutil
import subprocess
import sys
from contextlib import ExitStack
from functools import cache

import pytest

from tests.processes.postgres import Postgres, programs
from tests.processes.register import ROOT, Register, bare_environment


def pytest_itemcollected(item):
    item.add_marker("processes")


@pytest.fixture(scope="session")
def postgres():
    if not programs():
        pytest.skip("PostgreSQL is not installed")
    with Postgres() as server:
        yield server


@pytest.fixture(scope="session")
def seeded(tmp_path_factory):
    """Migrating is the slow part, so it is done once for each database and copied."""
    return cache(lambda server: Register(tmp_path_factory.mktemp("seed"), server).seed())


@pytest.fixture
def install(request, tmp_path, seeded):
    """`install("postgresql")` is a register with a cast, and `empty=True` one never yet run."""

    def make(database, *, empty=False):
        server = request.getfixturevalue("postgres") if database == "postgresql" else None
        folder = tmp_path / f"register-{len(list(tmp_path.iterdir()))}"
        if empty:
            return stack.enter_context(Register(folder, server))
        seed = seeded(server)
        register = stack.enter_context(Register(folder, server, server and seed.database))
        shutil.copytree(seed.data, register.data)
        register.tokens = seed.tokens
        register.environment["ELT_RCC_SECOND_FACTOR"] = "false"
        return register

    with ExitStack() as stack:
        yield make


@pytest.fixture(params=["sqlite", "postgresql"])
def register(request, install):
    return install(request.param)


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """A folder with the built wheel installed in it, and its commands in bin/."""
    folder = tmp_path_factory.mktemp("installed")
    options = {"check": True, "env": bare_environment(), "stdout": subprocess.DEVNULL}
    build = ["hatchling", "build", "--target", "wheel", "--directory", folder]
    subprocess.run([sys.executable, "-m", *build], cwd=ROOT, **options)
    offline = ["--no-deps", "--no-index", "--disable-pip-version-check", "--no-compile"]
    pip = ["pip", "install", *offline, "--target", folder / "site", *folder.glob("*.whl")]
    subprocess.run([sys.executable, "-m", *pip], **options)
    return folder / "site"
