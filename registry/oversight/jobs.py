from collections.abc import Callable
from datetime import date, timedelta

JOBS: list[tuple[str, Callable[[date], object], timedelta]] = []
