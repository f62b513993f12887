"""From a paste to its alerts."""

import re
from typing import Any

from .alert import Alert
from .details import DETECTED_AT, LAST_DETECTED_AT, read_details, read_time, read_title
from .hex_ids import labelled_ids, unlabelled_id
from .paste import Piece, pieces
from .positions import read_positions

# With a Hex ID, any of these makes an alert of a text whose layout we do not know.
_SIGNS = re.compile(
    r"COSPAS|SARSAT|/(?:185|915|925)/|SIT\s?185|DETECTED|MSG\s?N[OR]|DISTRESS|ALERT"
)
# Only where it stands as a statement: a remark that mentions one must not stand a rescue down.
_CANCELLATION = re.compile(r"(?:^|SARSAT\s|REMARKS[\s:-]{0,3})USER\sCANCELL?ATION\sALERT", re.M)
_TEST = re.compile(r"CAUTION[\s:!-]{0,4}BEACON\sTEST")
_UNRELIABLE = re.compile(r"BEACON\sMESSAGE\sIS\sNOT\sRELIABLE|UNRELIABLE\sBEACON")
_TRACKING = re.compile(r"DISTRESS\sTRACKING|ELT\s?\(?DT\b")


def read_alerts(text: str) -> list[Alert]:
    """Each SIT 185 alert in `text`, in order; none if it is something else. Takes linear time."""
    alerts = [alert for piece in pieces(text) if (alert := _read(piece))]
    # A title with nothing under it, beside real alerts, is a quoted subject line.
    return [a for a in alerts if _says_something(a)] or alerts[:1]


def _says_something(alert: Alert) -> bool:
    return bool(alert.hex_id_text or alert.detected_at or alert.positions or alert.cancellation)


def _read(piece: Piece) -> Alert | None:
    body, whole = piece.body, f"{piece.head}\n{piece.body}"
    title, kind = read_title(body)
    positions = read_positions(body)
    detected_at = read_time(DETECTED_AT, body)
    if not (title or positions or _SIGNS.search(body)):
        return None

    labelled = list(labelled_ids(body))
    printed, decoded = labelled[0] if labelled else (None, None)
    if not decoded and (repeated := unlabelled_id(body) or unlabelled_id(piece.head)):
        # The envelope or the reference often repeats an ID that is missing or miscopied.
        printed, decoded = printed or repeated[0], repeated[1]
    if not (title or printed or (positions and detected_at)):
        return None
    hex_id = decoded.hex_id if decoded else None
    others = dict.fromkeys(d.hex_id for _, d in labelled if d and d.hex_id != hex_id)

    details: dict[str, Any] = read_details(body)
    for name in ("address", "marks", "operator_designator"):
        details[name] = details.get(name) or (getattr(decoded, name) if decoded else None)
    unreliable = bool(_UNRELIABLE.search(whole))
    return Alert(
        text=piece.text,
        hex_id=hex_id,
        hex_id_text=" ".join(printed.split()) if printed else None,
        other_hex_ids=tuple(others),
        title=title,
        kind=kind,
        detected_at=detected_at,
        last_detected_at=read_time(LAST_DETECTED_AT, body),
        positions=positions,
        # A centre that does not know the protocol does not say so, but the ID does.
        distress_tracking=bool(
            _TRACKING.search(f"{title} {details['beacon_type']}" if title else body)
            or (decoded and decoded.beacon_type == "elt-dt")
        ),
        ship_security=(title or "").startswith("SHIP"),
        cancellation="CANCEL" in (kind or "") or bool(_CANCELLATION.search(body)),
        unreliable=unreliable,
        # Bits that the centre calls unreliable are no ground for taking an alert as a test.
        test=bool(_TEST.search(whole) or (decoded and decoded.test and not unreliable)),
        **details,
    )
