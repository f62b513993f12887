import hashlib
import secrets

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from registry.models.accounts import User


def new_secret(prefix: str = "") -> str:
    return prefix + secrets.token_hex(24)


def digest(secret: str) -> str:
    """192 random bits cannot be guessed, so a fast hash is enough and can be indexed."""
    return hashlib.sha256(secret.encode()).hexdigest()


class ApiToken(models.Model):
    """There is no "last used" stamp: a look-up must not depend on a write."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(_("name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=4)
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"{self.name} (…{self.ending})"
