"""Cut a paste into its alerts, whatever mail, AFTN or a PDF did to it on the way."""

import quopri
import re
import string
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

# One character for one, so that a place in the levelled text is the same place in the paste.
_LEVEL = str.maketrans(
    dict(zip(string.ascii_lowercase, string.ascii_uppercase, strict=True))
    | dict.fromkeys("\u00ad\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-")
    | dict.fromkeys(">\x00\x01\x02\x03\x07\u200b\u200e\u200f\u2060\ufeff", " ")
    | dict.fromkeys("\r\v\f\x85\u2028\u2029", "\n")
)
_WHITESPACE = re.compile(r"\s+")
_QUOTED_PRINTABLE = re.compile(r"Content-Transfer-Encoding:\s?quoted-printable", re.IGNORECASE)

TITLE = re.compile(r"(DISTRESS\s++TRACKING|DISTRESS|SHIP\s++SECURITY)[\s:-]*+COSPAS[\s/-]*+SARSAT")
_END = re.compile(r"END\s++OF\s++MESSAGE(?:\s*+(?:QQQQ|/LASSIT|/ENDMSG|NNNN))*+|/ENDMSG")
_ENVELOPE = re.compile(r"/\d{5}\s++\d{5}/\d{4}/|ZCZC")
_NUMBERED = re.compile(r"1\.\s*+\Z")
_SUBJECT = re.compile(r"SUBJ[^\n]{0,40}\Z")
# An alert has each of these once.
_ONCE = re.compile(
    r"(?P<number>MSG\s*+N[OR])|LAST\s++DETECTED|(?P<time>DETECTED\s++AT)|(?P<id>HEX\s*+ID)"
)


class Piece(NamedTuple):
    """What may be one alert. `head` and `body` are in upper case with single white space."""

    text: str
    head: str  # What comes before the title: the envelope, mail headers.
    body: str  # From the title on; all of it where there is no title.


def pieces(paste: str) -> Iterator[Piece]:
    if _QUOTED_PRINTABLE.search(paste):
        paste = _unquoted(paste)
    level = paste.translate(_LEVEL)
    ends = [0, *(end.end() for end in _END.finditer(level)), len(level)]
    for start, end in pairwise(ends):
        raw, text = paste[start:end], level[start:end]
        starts = _titled_starts(text) or _untitled_starts(text)
        for (first, title), (last, _) in pairwise([*starts, (len(text), 0)]):
            head, body = _squeeze(text[first:title]), _squeeze(text[title:last])
            yield Piece(raw[first:last].strip(), head, body)


def _unquoted(source: str) -> str:
    """A mail's source breaks lines anywhere, even inside an ID, and marks each break with =."""
    decoded = quopri.decodestring(source.encode(errors="replace"))
    return decoded.decode(errors="replace").replace("\x00", " ").replace("\ufffd", " ")


def _squeeze(text: str) -> str:
    return _WHITESPACE.sub(lambda run: "\n" if "\n" in run.group() else " ", text).strip()


def _titled_starts(text: str) -> list[tuple[int, int]]:
    """Where each alert starts, and where its title does."""
    titles = [title.start() for title in TITLE.finditer(text)]
    starts: list[tuple[int, int]] = []
    for title, following in pairwise([*titles, len(text)]):
        before = max(0, title - 50)
        number = _NUMBERED.search(text, before, title)
        # A mail's subject or a remark can quote a title without starting an alert.
        quoted = following < len(text) and _SUBJECT.search(text, before, title)
        said = {label.lastgroup for label in _ONCE.finditer(text, title, following)}
        if not (number or said & ({"number", "time"} if quoted else {"number", "time", "id"})):
            continue
        if not starts:
            first = 0
        elif envelope := _ENVELOPE.search(text, starts[-1][1], title):
            first = envelope.start()
        else:
            first = number.start() if number else title
        starts.append((first, title))
    return starts or [(0, title) for title in titles[:1]]


def _untitled_starts(text: str) -> list[tuple[int, int]]:
    """In a layout that we do not know, a label that comes again starts the next alert."""
    starts = [(0, 0)]
    seen: set[str] = set()
    for label in _ONCE.finditer(text):
        if label.lastgroup in seen:
            starts.append((label.start(), label.start()))
            seen.clear()
        if label.lastgroup:
            seen.add(label.lastgroup)
    return starts
