from django.db import models
from django.utils.translation import gettext_lazy as _


class Designator(models.Model):
    """An aircraft operator's ICAO three-letter designator, from the authority's list."""

    code = models.CharField(_("ICAO designator"), max_length=3, unique=True)
    name = models.CharField(_("name"), max_length=200)

    class Meta:
        ordering = ["code"]

    def __str__(self) -> str:
        return self.code
