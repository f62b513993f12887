from django.db import models
from django.db.models import Q
from django.utils import timezone


class Installation(models.Model):
    """The one row that says which State this register was made for."""

    iso_country = models.CharField(max_length=2)
    state = models.CharField(max_length=200)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.CheckConstraint(condition=Q(id=1), name="one_installation")]

    def __str__(self) -> str:
        return self.state
