import pytest
from django.core.cache import cache


@pytest.fixture(autouse=True)
def forget_used_codes(db):
    """allauth remembers used codes in the cache, which outlives a test's database."""
    cache.clear()


@pytest.fixture
def second_factor_required(settings):
    settings.SECOND_FACTOR_ROLES = {"caa", "admin", "rcc"}
