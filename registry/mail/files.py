"""Where mail goes until a mail server is set: one file each, as a person would read it."""

from collections.abc import Sequence

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend


class FileBackend(BaseEmailBackend):
    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        folder = settings.DATA_DIR / "mail"
        folder.mkdir(exist_ok=True)
        for message in email_messages:
            headers = {
                "From": message.from_email,
                "To": ", ".join(message.to),
                "Subject": message.subject,
                **message.extra_headers,
                "Content-Type": "text/plain; charset=utf-8",
                "Content-Transfer-Encoding": "8bit",
            }
            head = "".join(f"{name}: {value}\n" for name, value in headers.items())
            name = headers["Message-ID"].strip("<").partition("@")[0]
            # Moved into place whole, so that nothing watching the folder reads half a mail.
            draft = settings.DATA_DIR / f".{name}"
            try:
                draft.write_text(f"{head}\n{message.body}", encoding="utf-8")
                draft.replace(folder / f"{name}.eml")
            finally:
                draft.unlink(missing_ok=True)
        return len(email_messages)
