from django.db import models


class Attempt(models.Model):
    """One try that counts against a limit until it lapses."""

    # A keyed hash of what is limited, so that no address is kept.
    key = models.CharField(max_length=64)
    lapses_at = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["key", "lapses_at"], name="attempts_that_count")]

    def __str__(self) -> str:
        return self.key
