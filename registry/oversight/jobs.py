from collections.abc import Callable
from datetime import date, timedelta

from registry.oversight.erasure import erase_closed
from registry.oversight.recheck import advance
from registry.oversight.reminders import send_reminders
from registry.oversight.summaries import catch_up

JOBS: list[tuple[str, Callable[[date], object], timedelta]] = [
    ("summaries", catch_up, timedelta(minutes=1)),
    ("recheck", advance, timedelta(minutes=1)),
    ("reminders", send_reminders, timedelta(days=1)),
    ("erasure", erase_closed, timedelta(days=1)),
]
