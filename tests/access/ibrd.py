from tests.access import CAA, OPERATOR

ACCESS = {
    "ibrd": OPERATOR | CAA,
}
