"""Settings for the services that the register talks to, from their URLs."""

from typing import Any

import environ
from django.core.exceptions import ImproperlyConfigured

SMTP_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 587, "smtp+ssl": 465}


def mail_server(url: str) -> dict[str, Any]:
    """The arguments for Django's `get_connection`."""
    if not url:
        return {"backend": "registry.mail.files.FileBackend"}
    scheme = url.partition("://")[0]
    try:
        port = SMTP_PORTS[scheme]
        given = environ.Env.email_url_config(url)
    except (KeyError, ValueError):
        raise ImproperlyConfigured(
            "EMAIL_URL must look like smtp+tls://user:password@host:587, or smtp:// or smtp+ssl://."
        ) from None
    return {
        "backend": given["EMAIL_BACKEND"],
        "host": given["EMAIL_HOST"],
        "port": given["EMAIL_PORT"] or port,
        "username": given["EMAIL_HOST_USER"],
        "password": given["EMAIL_HOST_PASSWORD"],
        "use_tls": given.get("EMAIL_USE_TLS", False),
        "use_ssl": given.get("EMAIL_USE_SSL", False),
        "timeout": 20,
    }
