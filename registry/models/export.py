from django.db import models
from django.utils import timezone

from registry.models.accounts import User
from registry.models.event import AppendOnly


class Export(AppendOnly):
    """Who took which list out of the register as a spreadsheet."""

    at = models.DateTimeField(default=timezone.now)
    # None for a command.
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    name = models.CharField(max_length=100)
    format = models.CharField(max_length=4)
    rows = models.PositiveIntegerField()
    # The page with its filters, or the file that a command wrote.
    source = models.TextField()

    def __str__(self) -> str:
        return f"{self.name}.{self.format}"
