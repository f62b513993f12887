from collections.abc import Callable
from datetime import date, timedelta

from registry.exchange.uploads import forget_old, work_on_waiting

JOBS: list[tuple[str, Callable[[date], object], timedelta]] = [
    ("imports", work_on_waiting, timedelta(seconds=1)),
    ("forget-uploads", forget_old, timedelta(days=1)),
]
