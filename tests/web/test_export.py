import csv
import io
from datetime import date

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from registry.models import Export
from registry.web.export import export_response
from registry.web.sheets import unguarded, write_csv

AWKWARD = ["=1+1", "+3225550100", "-2", "@SUM(A1)", "'=1", "a;=1", "4484E5", "00417", "<r>&</r>"]


@pytest.fixture
def download(rf, caa):
    def get(ending, rows):
        request = rf.get("/list/", {"export": ending, "status": "active"})
        request.user = caa.user
        return export_response(request, "list", ["Value"], rows)

    return get


def test_xlsx_cells_are_text_and_never_formulas(download):
    response = download("xlsx", [[value] for value in AWKWARD])
    _, *cells = openpyxl.load_workbook(io.BytesIO(response.content)).active["A"]
    assert [cell.value for cell in cells] == AWKWARD
    assert {(cell.data_type, cell.number_format) for cell in cells} == {("s", "@")}


def test_csv_spells_out_what_is_not_text(download):
    response = download("csv", [[None, True, 4, date(2027, 4, 3), ["VHF", "HF"], "=A1"]])
    lines = response.content.decode("utf-8-sig").splitlines()
    assert lines == ["Value", '"","yes",4,"2027-04-03","VHF; HF","\'=A1"']


@settings(derandomize=True, deadline=None)
@given(st.text("=+-@';, \t\r\n\"a", max_size=8))
def test_a_csv_cell_cannot_start_a_formula_and_reads_back_unchanged(value):
    file = io.BytesIO()
    write_csv(file, ["Value"], [[value]])
    _, [cell] = csv.reader(io.StringIO(file.getvalue().decode("utf-8-sig"), newline=""))
    assert not any(part.startswith(tuple("=+-@\t\r")) for part in cell.split(";"))
    assert unguarded(cell) == value


def test_each_export_is_logged(download, caa):
    download("csv", iter([["a"], ["b"]]))
    logged = Export.objects.get()
    assert (logged.by, logged.name, logged.format, logged.rows) == (caa.user, "list", "csv", 2)
    assert logged.source == "/list/?export=csv&status=active"
