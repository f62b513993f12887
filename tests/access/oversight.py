from tests.access import ADMIN, ANYONE, CAA, OPERATOR

ACCESS = {
    "fleet": OPERATOR,
    "registrations": OPERATOR | CAA,
    "aircraft-list": OPERATOR | CAA,
    "exemption": CAA,
    "service": OPERATOR | CAA,
    "confirm-many": OPERATOR | CAA,
    "dashboard": CAA,
    "annex-10": CAA,
    "waiting": CAA,
    "false-alerts": CAA,
    "recheck": CAA,
    "recheck-tell": CAA,
    "lookup-log": ADMIN,
    "export-log": ADMIN,
    "reminder": ANYONE,
    "api:aircraft": OPERATOR | CAA,
    "api:exemption": CAA,
    "api:service": OPERATOR | CAA,
    "api:confirmations": OPERATOR | CAA,
}
