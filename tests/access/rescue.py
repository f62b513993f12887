from tests.access import CAA, OPERATOR, RCC

ACCESS = {
    "lookup": RCC | CAA,
    "incidents": RCC | CAA,
    "log-call": RCC | CAA,
    "incident": RCC | CAA,
    "close-incident": RCC | CAA,
    "offline-copy": RCC | CAA,
    "notice": OPERATOR | CAA,
    "withdraw-notice": OPERATOR | CAA,
    "flag-number": RCC | CAA,
    "wrong-numbers": OPERATOR | CAA,
    "air-traffic": CAA,
    "add-air-traffic-unit": CAA,
    "air-traffic-unit": CAA,
    "api:lookups": RCC | CAA,
    "api:notices": OPERATOR | CAA,
    "api:withdraw-notice": OPERATOR | CAA,
}
