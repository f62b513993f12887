from typing import Self

from django.db import models
from django.utils import timezone

from registry.models.accounts import Organisation, User
from registry.models.filing import Filing


class DraftQuerySet(models.QuerySet["Draft"]):
    def visible_to(self, user: User) -> Self:
        """Their own, unless they have since left the organisation whose details it holds."""
        return self.filter(user=user, organisation=user.organisation)


class Draft(models.Model):
    """A new registration as far as it has been typed, faults and all."""

    # In the address of each of its pages, before there is a row: a double click finds one draft.
    key = models.UUIDField(unique=True)
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    organisation = models.ForeignKey(Organisation, models.CASCADE, null=True, related_name="+")
    answers = models.JSONField(default=dict)
    # For each step that was saved: the `page` that saved it, and whether Continue was pressed.
    steps = models.JSONField(default=dict)
    saved_at = models.DateTimeField(default=timezone.now)
    # Once signed. The row stays, so that signing again leads to the same filing.
    filing = models.OneToOneField(Filing, models.CASCADE, null=True, related_name="+")

    objects = DraftQuerySet.as_manager()

    def __str__(self) -> str:
        return str(self.key)
