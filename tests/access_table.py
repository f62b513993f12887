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
    # Records and their changes
    # Review
    # Rescue
    # Oversight
    # Spreadsheets
    # Documents
    # Running
    "outbox": CAA | ADMIN,
    "outbox-retry": CAA | ADMIN,
    "outbox-give-up": CAA | ADMIN,
}
