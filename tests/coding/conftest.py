import pytest

from tests.filings import TAC, address, marks


@pytest.fixture
def ask():
    """`ask(owner, coding=...)` is the API's answer for a beacon on aircraft `n`."""

    def answer(who, n=1, **order):
        usual = {"marks": marks(n), "address": address(n), "model": "LF-406", "tac": TAC}
        return who.api("coding-sheets/", usual | order).json()

    return answer
