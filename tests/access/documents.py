from tests.access import CAA, OPERATOR

ACCESS = {
    "certificate": OPERATOR | CAA,
    "filing-form": OPERATOR | CAA,
}
