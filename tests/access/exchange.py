from tests.access import CAA, OPERATOR

ACCESS = {
    "imports": OPERATOR | CAA,
}
