"""A real mail server on loopback, which can be switched off and on."""

import asyncio
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller

from tests.processes.process import free_port


class MailServer:
    def __init__(self):
        self.port = free_port()
        self.url = f"smtp://127.0.0.1:{self.port}"
        self.received = []
        self.controller = None
        self.slow = False

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("nobody@"):
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.received.append(message_from_bytes(envelope.content, policy=policy.default))
        while self.slow:  # it has the mail, and has yet to say so
            await asyncio.sleep(0.05)
        return "250 OK"

    def start(self):
        self.controller = Controller(self, "127.0.0.1", self.port, server_hostname="localhost")
        self.controller.start()

    def stop(self):
        if self.controller:
            self.controller.stop()
            self.controller = None

    def __enter__(self):
        return self

    def __exit__(self, *fault):
        self.stop()
