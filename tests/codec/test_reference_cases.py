import csv
import json
from pathlib import Path

import pytest

from codec import ELT_CODINGS, country_name, decode, encode

CASES = Path(__file__).parents[3] / "shared" / "cases"
pytestmark = pytest.mark.skipif(not CASES.is_dir(), reason="../shared/cases is absent")


def test_every_reference_case_decodes_and_encodes_back():
    lines = (CASES / "decode.jsonl").read_text(encoding="utf-8").splitlines()
    assert lines
    for case in map(json.loads, lines):
        decoded = decode(case["input"])
        found = {name: getattr(decoded, name) for name in case["expect"]}
        assert found == pytest.approx(case["expect"], abs=1e-5), case["input"]
        if decoded.coding in ELT_CODINGS and decoded.source != "short-id":
            assert encode(decoded.coding, **decoded.as_dict()) == decoded.hex_id


def test_the_country_codes_are_exactly_those_of_the_itu():
    with (CASES / "country-codes.csv").open(encoding="utf-8-sig") as file:
        allocated = {int(row["Digit"]) for row in csv.DictReader(file)}
    assert {code for code in range(1024) if country_name(code)} == allocated
