"""One JSON object a line, with no personal data: see "Logs" in docs/running.md."""

import json
import logging
import time
import traceback
from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from django.http import HttpRequest, HttpResponse

log = logging.getLogger("registry.request")

# These fill their messages with the path, the client's address or what was typed.
QUOTE_REQUESTS = ("django.request", "django.security", "django.template")


def configuration(level: str, debug: bool) -> dict[str, Any]:
    handler = {"class": "logging.StreamHandler"} | ({} if debug else {"formatter": "json"})
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"json": {"()": JsonLines}},
        "handlers": {"stderr": handler},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {
            "registry": {"level": level},
            "gunicorn.error": {"level": level},
            "django": {"handlers": [], "level": "WARNING"},
            "django.request": {"level": "ERROR"},
        },
    }


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "message": _message(record),
            **getattr(record, "fields", {}),
        }
        if isinstance(request := getattr(record, "request", None), HttpRequest):
            line |= _describe(request)
        if record.exc_info and (fault := record.exc_info[1]):
            # Not its message, which may quote a row or a form.
            line["exception"] = type(fault).__name__
            if code := database_code(fault):
                line["code"] = code
            frames = traceback.extract_tb(fault.__traceback__)
            line["stack"] = [f"{at.filename}:{at.lineno} {at.name}" for at in frames]
        return json.dumps(line)


def database_code(fault: BaseException) -> str:
    """SQLite's name for its error, or PostgreSQL's code."""
    inner = fault.__cause__
    return getattr(inner, "sqlite_errorname", None) or getattr(inner, "sqlstate", None) or ""


def _message(record: logging.LogRecord) -> str:
    if record.name.startswith(QUOTE_REQUESTS):
        return f"Answered {getattr(record, 'status_code', 'with a fault')}"
    message = record.getMessage()
    if record.name.startswith("gunicorn") and " request " in message:
        return message.partition(" request ")[0] + " request"
    return message


def _describe(request: HttpRequest) -> dict[str, Any]:
    """The route's pattern stands for the path, which may hold a token or an aircraft's marks."""
    match = request.resolver_match
    return {"method": request.method, "route": f"/{match.route}" if match else None}


def log_requests(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable:
    def logged(request: HttpRequest) -> HttpResponse:
        start = time.perf_counter()
        response = get_response(request)
        if log.isEnabledFor(logging.INFO):
            took = round((time.perf_counter() - start) * 1000, 1)
            fields = _describe(request) | {"status": response.status_code, "ms": took}
            log.info("Request", extra={"fields": fields})
        return response

    return logged
