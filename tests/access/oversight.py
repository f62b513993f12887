from tests.access import ADMIN, CAA, OPERATOR

ACCESS = {
    "fleet": OPERATOR,
    "registrations": OPERATOR | CAA,
    "aircraft-list": OPERATOR | CAA,
    "exemption": CAA,
    "service": OPERATOR | CAA,
    "confirm-many": OPERATOR | CAA,
    "dashboard": CAA,
    "lookup-log": ADMIN,
    "api:aircraft": OPERATOR | CAA,
    "api:exemption": CAA,
    "api:service": OPERATOR | CAA,
    "api:confirmations": OPERATOR | CAA,
}
