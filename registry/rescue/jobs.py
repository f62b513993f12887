from collections.abc import Callable
from datetime import date, timedelta

from registry.rescue.log import bring_in

JOBS: list[tuple[str, Callable[[date], object], timedelta]] = [
    ("waiting-lookups", bring_in, timedelta(minutes=1)),
]
