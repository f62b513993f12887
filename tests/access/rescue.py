from tests.access import CAA, OPERATOR, RCC

ACCESS = {
    "lookup": RCC | CAA,
    "incidents": RCC | CAA,
    "offline-copy": RCC | CAA,
    "notice": OPERATOR | CAA,
}
