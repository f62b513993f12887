"""How an API call says who it is from."""

from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed

from registry.models import ApiToken, User
from registry.models.token import digest

if TYPE_CHECKING:
    from drf_spectacular.openapi import AutoSchema


class TokenAuthentication(authentication.TokenAuthentication):
    """`Authorization: Token ...`, in one indexed read and no write."""

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        live = ApiToken.objects.filter(revoked_at=None, user__is_active=True)
        try:
            token = live.select_related("user__organisation").get(digest=digest(key))
        except ApiToken.DoesNotExist:
            raise AuthenticationFailed(_("This token is unknown or has been revoked.")) from None
        return token.user, token


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: "AutoSchema") -> dict[str, Any]:
        return {
            "type": "apiKey",
            "in": "header",
            "name": "Authorization",
            "description": "The word `Token`, a space, then a token from your account's "
            "API tokens page or from `adduser --token`. It carries its owner's role.",
        }
