from tests.access import CAA, OPERATOR

ACCESS = {
    "queue": CAA,
    "review": CAA,
    "derogations": OPERATOR | CAA,
    "derogation-revoke": CAA,
}
