"""One normaliser for each identifier, used both to save and to search.

Each forgives spelling (case, spacing, the script of the digits) and repairs nothing.
"""

from registry.rules.identifiers.aircraft import (
    coded_marks_key,
    marks_key,
    normalise_address,
    normalise_designator,
    normalise_marks,
    split_marks,
)
from registry.rules.identifiers.label import normalise_checksum, normalise_standard, normalise_tac
from registry.rules.identifiers.names import fold
from registry.rules.identifiers.phones import normalise_phone
from registry.rules.identifiers.typed import Invalid

__all__ = [
    "Invalid",
    "coded_marks_key",
    "fold",
    "marks_key",
    "normalise_address",
    "normalise_checksum",
    "normalise_designator",
    "normalise_marks",
    "normalise_phone",
    "normalise_standard",
    "normalise_tac",
    "split_marks",
]
