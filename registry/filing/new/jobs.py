from collections.abc import Callable
from datetime import date, timedelta

from registry.filing.new.drafts import forget_old

JOBS: list[tuple[str, Callable[[date], object], timedelta]] = [
    ("forget-drafts", forget_old, timedelta(days=1))
]
