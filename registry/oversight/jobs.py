from collections.abc import Callable
from datetime import date, timedelta

from registry.oversight.summaries import catch_up

JOBS: list[tuple[str, Callable[[date], object], timedelta]] = [
    ("summaries", catch_up, timedelta(minutes=1)),
]
