"""Who may reach each route, by its name, in a file for each feature."""

OPERATOR, CAA, RCC, ADMIN = {"operator"}, {"caa"}, {"rcc"}, {"admin"}
SIGNED_IN = OPERATOR | CAA | RCC | ADMIN
ANYONE = SIGNED_IN | {"visitor"}
