from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from registry.accounts.recovery import reset_password, reset_second_factor
from registry.accounts.users import account_of


class Command(BaseCommand):
    help = "Let someone back in who has lost their password or their second factor."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--password", action="store_true", help="print a link to choose one")
        parser.add_argument("--second-factor", action="store_true", help="remove it")

    def handle(self, *args: Any, email: str, password: bool, **options: Any) -> None:
        if not (password or options["second_factor"]):
            raise CommandError("Give --password, --second-factor or both.")
        user = account_of(email)
        if user is None or not user.is_active:
            raise CommandError(f"{email} has no account with access.")
        if options["second_factor"]:
            reset_second_factor(user=user, by=None)
            self.stdout.write(f"The second factor of {user.email} is removed.")
        if password:
            link = reset_password(user=user, by=None)
            self.stdout.write(f"Choose a password, within 3 days, at {link}")
