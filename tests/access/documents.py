from tests.access import ANYONE, CAA, OPERATOR

ACCESS = {
    "certificate": OPERATOR | CAA,
    "filing-form": OPERATOR | CAA,
    "verify": ANYONE,
    "api:certificate": OPERATOR | CAA,
    "api:filing-form": OPERATOR | CAA,
}
