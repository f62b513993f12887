"""Who may reach each route, by its name. A route that is not listed fails the test."""

OPERATOR, CAA, RCC, ADMIN = {"operator"}, {"caa"}, {"rcc"}, {"admin"}
SIGNED_IN = OPERATOR | CAA | RCC | ADMIN
ANYONE = SIGNED_IN | {"visitor"}

ACCESS = {
    "home": ANYONE,
    "api:schema": ANYONE,
    "api:docs": ANYONE,
    # Accounts
    # Filing a new ELT
    "api:check": ANYONE,
    "api:filings": OPERATOR | CAA,
    "api:filing": OPERATOR | CAA,
    "api:withdraw": OPERATOR | CAA,
    # Records and their changes
    "api:registrations": OPERATOR | CAA,
    "api:registration": OPERATOR | CAA,
    "api:confirm": OPERATOR | CAA,
    # Review
    "api:decision": CAA,
    "api:strike-off": CAA,
    "api:derogations": OPERATOR | CAA,
    "api:revoke": CAA,
    # Rescue
    # Oversight
    # Spreadsheets
    # Documents
    # Running
    "outbox": CAA | ADMIN,
    "outbox-retry": CAA | ADMIN,
    "outbox-give-up": CAA | ADMIN,
}
