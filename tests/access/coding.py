from tests.access import CAA, OPERATOR

ACCESS = {
    "coding": OPERATOR | CAA,
}
