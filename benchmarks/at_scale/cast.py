"""As a program: signs in one user of each role, and prints the headers that each one sends."""

import json

import django


def sign_in() -> dict[str, dict[str, dict[str, str]]]:
    from django.conf import settings
    from django.db.models import Count
    from django.test import Client

    from registry.accounts.second_factor import PASSED
    from registry.accounts.tokens import issue_token
    from registry.accounts.users import create_user
    from registry.models import Organisation, Registration, Role

    sizes = Registration.objects.values_list("holder").annotate(size=Count("pk"))
    largest = Organisation.objects.get(pk=sizes.order_by("-size", "holder")[0][0])
    cast = {}
    for role in Role.values:
        own = largest if role == Role.OPERATOR else None
        user = create_user(email=f"{role}@bench.invalid", role=role, by=None, organisation=own)
        browser = Client()
        browser.force_login(user)
        session = browser.session
        session[PASSED] = user.pk
        session.save()
        cast[role] = {
            "page": {"Cookie": f"{settings.SESSION_COOKIE_NAME}={session.session_key}"},
            "api": {"Authorization": f"Token {issue_token(user=user, name='bench', by=None)}"},
        }
    return cast


if __name__ == "__main__":
    django.setup()
    print(json.dumps(sign_in()))
