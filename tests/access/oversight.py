from tests.access import ADMIN, CAA, OPERATOR

ACCESS = {
    "fleet": OPERATOR,
    "dashboard": CAA,
    "registrations": OPERATOR | CAA,
    "aircraft-list": OPERATOR | CAA,
    "service": OPERATOR | CAA,
    "lookup-log": ADMIN,
}
