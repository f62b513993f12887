from tests.access import CAA, OPERATOR

ACCESS = {
    "file": OPERATOR | CAA,
    "file-step": OPERATOR | CAA,
    "file-reading": OPERATOR | CAA,
    "file-check": OPERATOR | CAA,
    "file-discard": OPERATOR | CAA,
    "filings": OPERATOR | CAA,
    "filing": OPERATOR | CAA,
    "filing-withdraw": OPERATOR | CAA,
}
