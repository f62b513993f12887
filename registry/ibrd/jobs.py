from collections.abc import Callable
from datetime import date, timedelta

from registry.models.ibrd import read_some_history


def read_all_history(today: date) -> None:
    """So that a page never has much of it to read."""
    while not read_some_history():
        pass


JOBS: list[tuple[str, Callable[[date], object], timedelta]] = [
    ("ibrd", read_all_history, timedelta(minutes=1))
]
