from django.db import models
from django.utils import timezone

from registry.models.accounts import User
from registry.models.registration import Registration
from registry.rules.findings import Finding


class Recheck(models.Model):
    """One pass over the whole register, holding each record against the profile."""

    class Stage(models.TextChoices):
        CHECKING = "checking"
        PREVIEW = "preview"
        TELLING = "telling"
        DONE = "done"

    # A fingerprint of the rules that it checks against.
    rules = models.CharField(max_length=32)
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.CHECKING)
    started_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    started_at = models.DateTimeField(default=timezone.now)
    last_id = models.BigIntegerField(default=0)
    checked = models.PositiveIntegerField(default=0)
    told_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    told_at = models.DateTimeField(null=True)
    # Whether the records that fail are also marked as not in order.
    marking = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"{self.started_at:%Y-%m-%d} {self.stage}"


class Affected(models.Model):
    """A live record that now fails or, with no findings, one not in order that would now pass."""

    recheck = models.ForeignKey(Recheck, models.CASCADE, related_name="affected")
    registration = models.ForeignKey(Registration, models.PROTECT, related_name="+", db_index=False)
    stored_findings = models.JSONField()
    dealt_with = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.registration)

    @property
    def findings(self) -> list[Finding]:
        return [Finding.from_stored(finding) for finding in self.stored_findings]
