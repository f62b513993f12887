"""docker-compose.yml run without Docker: its commands and environment, as processes on loopback."""

import os
import re
import secrets
import shutil
import sys
from pathlib import Path

import pytest
import yaml

from tests.processes.postgres import programs
from tests.processes.process import free_port, listening
from tests.processes.register import ROOT, Web, bare_environment

FILE = ROOT / "docker-compose.yml"
HOST = "elt.example.org"
FROM_THE_PROXY = {"Host": HOST, "X-Forwarded-Proto": "https", "Origin": f"https://{HOST}"}


def interpolate(text, given):
    def value(found):
        name, sign, otherwise = found.groups()
        assert name in given or sign == "-", f"{name} is required"
        return given.get(name) or otherwise

    return re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value, text)


def image_environment():
    [line] = re.findall(r"(?m)^ENV (.*)", (ROOT / "Dockerfile").read_text().replace("\\\n", ""))
    return dict(pair.split("=") for pair in line.split())


class Compose:
    def __init__(self, register, installed, mail_server):
        if not shutil.which("redis-server"):
            pytest.skip("Redis is not installed")
        self.register, self.redis_port, self.web_port = register, free_port(), None
        self.dot_env = {
            "ELT_AUTHORITY": "be",
            "ELT_BASE_URL": f"https://{HOST}",
            "ELT_SECRET_KEY": secrets.token_urlsafe(50),
            "POSTGRES_PASSWORD": secrets.token_hex(16),
            "EMAIL_URL": mail_server.url,
            "ELT_RCC_SECOND_FACTOR": "false",
        }
        self.services = yaml.safe_load(FILE.read_text())["services"]
        self._make_database(self.environment_of("db"))
        folders = [installed / "bin", Path(sys.executable).parent, programs(), os.environ["PATH"]]
        path = os.pathsep.join(map(str, folders))
        register.environment = bare_environment() | {"PYTHONPATH": str(installed), "PATH": path}

    def _make_database(self, given):
        """What the postgres image does when it first starts."""
        user, password = given["POSTGRES_USER"], given["POSTGRES_PASSWORD"]
        self.register.postgres.sql(f"CREATE ROLE {user} LOGIN PASSWORD '{password}'")
        self.register.postgres.sql(f"CREATE DATABASE {given['POSTGRES_DB']} OWNER {user}")
        self.register.database = given["POSTGRES_DB"]

    def here(self, text):
        """The only change: where a container has a name and a fixed port, we have a free port."""
        text = interpolate(text, self.dot_env)
        text = text.replace("@db:5432/", f"@127.0.0.1:{self.register.postgres.port}/")
        text = text.replace("//redis:6379/", f"//127.0.0.1:{self.redis_port}/")
        text = text.replace("127.0.0.1:8000", f"127.0.0.1:{self.web_port}")
        return {"6379": str(self.redis_port), "5432": str(self.register.postgres.port)}.get(
            text, text
        )

    def environment_of(self, name):
        service = self.services[name]
        own = {key: self.here(value) for key, value in service.get("environment", {}).items()}
        if "build" not in service:
            return own
        local = {"ELT_DATA_DIR": str(self.register.data), "ELT_HOST": "127.0.0.1"}
        return image_environment() | local | self.dot_env | own

    def command_of(self, name):
        return list(map(self.here, self.services[name]["command"]))

    def run(self, name, *command):
        return self.register.run(command or self.command_of(name), **self.environment_of(name))

    def start(self, name):
        return self.register.start(self.command_of(name), **self.environment_of(name))

    def start_redis(self):
        process = self.register.start([*self.command_of("redis"), "--bind", "127.0.0.1"])
        process.until(lambda: listening(self.redis_port), "Redis")
        return process

    def start_web(self):
        self.web_port = free_port()
        environment = self.environment_of("web") | {"ELT_PORT": str(self.web_port)}
        process = self.register.start(self.command_of("web"), **environment)
        return Web(self.web_port, self.register.tokens, process, FROM_THE_PROXY)

    def check_health(self, name):
        _, *command = map(self.here, self.services[name]["healthcheck"]["test"])
        self.run(name, *command)
