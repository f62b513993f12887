from django.db import models
from django.utils import timezone

from registry.models.aircraft import Aircraft


class Departure(models.Model):
    """An aircraft that the national register no longer lists, until the authority has looked."""

    aircraft = models.OneToOneField(Aircraft, models.PROTECT, related_name="departure")
    noticed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.aircraft)
