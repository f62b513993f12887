"""The positions in an alert's text."""

import re

from .alert import Position

_KINDS = {
    "REFERENCE": "reference",
    "CONFIRMED": "reference",
    "RESOLVED": "reference",
    "GNSS": "gnss",
    "ENCODED": "gnss",
    "DOA": "doa",
    "DOPPLERA": "doppler-a",
    "DOPPLERB": "doppler-b",
}
_FIGURE = r"\d{1,2}(?:[.,]\d{1,6})?"
# Degrees, then minutes and seconds where there are any.
_ANGLE = rf"\d{{1,3}}(?:\.\d{{1,8}}|(?:[\s°'′-]{{1,2}}{_FIGURE}){{1,2}})[\s°'′\"″]{{0,2}}"
_POSITION = re.compile(
    r"(?P<label>REFERENCE|CONFIRMED|RESOLVED|GNSS|ENCODED|DOA|DOPPLER[\s-]?[AB])"
    r"(?:\sPOSITION)?[\s:=-]{0,5}"
    rf"(?P<latitude>{_ANGLE})(?P<north>[NS])[\s,/-]{{0,3}}(?P<longitude>{_ANGLE})(?P<east>[EW])"
    r"(?!\s?\(DEFAULT)"
    r"(?:\s?PROB(?:ABILITY)?[\s:]{0,3}(?P<probability>100|\d{1,2})(?:\s?PERCENT)?)?"
    r"(?:\s?(?:ESTIMATED|EXPECTED)\s(?:ERROR|ACCURACY)[\s:]{0,3}(?P<error>\d{1,3}(?:\.\d)?)\s?NM)?"
)


def read_positions(text: str) -> tuple[Position, ...]:
    """A label that is followed by NIL, a default or the time of a pass gives no position."""
    positions = []
    for found in _POSITION.finditer(text):
        latitude = _degrees(found["latitude"], limit=90, negative=found["north"] == "S")
        longitude = _degrees(found["longitude"], limit=180, negative=found["east"] == "W")
        if latitude is not None and longitude is not None:
            kind = _KINDS[re.sub(r"[\s-]", "", found["label"])]
            probability = int(found["probability"]) if found["probability"] else None
            error = float(found["error"]) if found["error"] else None
            positions.append(Position(kind, latitude, longitude, probability, error))
    return tuple(dict.fromkeys(positions))


def _degrees(text: str, *, limit: int, negative: bool) -> float | None:
    figures = [float(figure) for figure in re.findall(r"[\d.]+", text.replace(",", "."))]
    angle = round(sum(figure / 60**place for place, figure in enumerate(figures)), 6)
    # A centre that rounds 59.96 minutes prints 60.0.
    if angle > limit or any(figure > 60 for figure in figures[1:]):
        return None
    return -angle if negative and angle else angle
