"""Reading a request as UTF-8 unless it names another charset that clients do use."""

import codecs
from contextlib import suppress
from typing import Any

from django.utils.http import parse_header_parameters

# Django takes any of Python's codecs. Some are not for text, and some let lone surrogates in.
CHARSETS = ("utf-8", "utf-16", "ascii", "iso8859-1", "cp1252")


def pass_over_odd_charset(environ: dict[str, Any], **_signal: Any) -> None:
    """For `request_started`: Django would fail in making the request, before middleware."""
    content_type = environ.get("CONTENT_TYPE", "")
    with suppress(LookupError, ValueError):
        charset = parse_header_parameters(content_type)[1].get("charset", "utf-8")
        if codecs.lookup(charset).name in CHARSETS:
            return
    environ["CONTENT_TYPE"] = content_type.partition(";")[0]
