from tests.access import CAA, OPERATOR

ACCESS = {
    "ibrd": OPERATOR | CAA,
    "api:ibrd": OPERATOR | CAA,
    "api:ibrd-entered": OPERATOR | CAA,
}
