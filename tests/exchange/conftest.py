from functools import partial

import pytest

from tests.exchange.sheets import run_import


@pytest.fixture
def load(db, tmp_path):
    return partial(run_import, tmp_path)
