from tests.access import CAA, OPERATOR

ACCESS = {
    "file": OPERATOR | CAA,
    "filings": OPERATOR | CAA,
    "filing": OPERATOR | CAA,
}
