"""As a program: makes a register with a cast, and prints their tokens."""

import json
import os

import django

PASSWORD = "three in the morning"
BUYERS = 20


def seed():
    from registry.accounts.tokens import issue_token
    from registry.accounts.users import create_user
    from registry.models import Organisation
    from registry.site.startup import prepare

    prepare()
    users = {
        "caa": create_user(email="caa@example.org", role="caa", by=None),
        "admin": create_user(email="admin@example.org", role="admin", by=None),
        "rcc": create_user(email="rcc@example.org", role="rcc", by=None, password=PASSWORD),
    }
    for name in ["owner", "newcomer", *(f"buyer{n}" for n in range(BUYERS))]:
        own = Organisation.objects.create(name=name, verified=name != "newcomer")
        email = f"{name}@example.org"
        users[name] = create_user(email=email, role="operator", by=None, organisation=own)
    return {name: issue_token(user=user, name="test", by=None) for name, user in users.items()}


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "registry.site.settings"
    django.setup()
    print(json.dumps(seed()))
