"""The periodic jobs. `serve`, Celery beat and `run_jobs` all work from this table.

A job takes the day to work for and is safe to repeat. No job runs twice at once, and none waits
for another. A daily job runs soon after midnight in the State's time zone, or at the next start.
"""

from collections.abc import Callable
from datetime import date, timedelta
from typing import NamedTuple

from registry.accounts.jobs import JOBS as ACCOUNTS
from registry.backup.saving import back_up_nightly
from registry.exchange.jobs import JOBS as EXCHANGE
from registry.filing.new.jobs import JOBS as NEW
from registry.ibrd.jobs import JOBS as IBRD
from registry.mail.delivery import deliver_due, forget_sent
from registry.oversight.jobs import JOBS as OVERSIGHT
from registry.rescue.jobs import JOBS as RESCUE
from registry.review.actions import expire_derogations

CONSTANTLY = timedelta(seconds=1)
HOURLY = timedelta(hours=1)
DAILY = timedelta(days=1)


class Job(NamedTuple):
    name: str
    run: Callable[[date], object]
    every: timedelta


MAIL = Job("mail", deliver_due, CONSTANTLY)

JOBS = [
    Job("derogations", expire_derogations, DAILY),
    *(Job(*job) for job in [*ACCOUNTS, *EXCHANGE, *IBRD, *NEW, *OVERSIGHT, *RESCUE]),
    Job("forget-sent-mail", forget_sent, DAILY),
    Job("backup", back_up_nightly, DAILY),
    MAIL,
]
