from tests.access import CAA, OPERATOR

ACCESS = {
    "registration": OPERATOR | CAA,
    "aircraft": OPERATOR | CAA,
    "sales": OPERATOR,
    "contacts": OPERATOR,
    "change-details": OPERATOR | CAA,
    "strike-off": CAA,
}
