"""Making accounts."""

from allauth.account.models import EmailAddress
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from registry.accounts.log import Action, record
from registry.models import Organisation, Role, User
from registry.models.writing import writing


@writing()
def create_user(
    *,
    email: str,
    role: str,
    by: User | None,
    organisation: Organisation | None = None,
    name: str = "",
    password: str | None = None,
) -> User:
    """An account whose address counts as verified. An operator always gets an organisation."""
    email = email.strip().lower()
    if User.objects.filter(email__iexact=email).exists():
        raise ValidationError(_("%(email)s already has an account.") % {"email": email})
    user = User(email=email, role=role, name=name, organisation=organisation)
    user.set_password(password)
    user.clean_fields()
    if role == Role.OPERATOR and organisation is None:
        user.organisation = Organisation.objects.create(name=name or email[:200], verified=True)
    user.save()
    EmailAddress.objects.create(user=user, email=email, primary=True, verified=True)
    record(Action.CREATED, by=by, user=user, organisation=user.organisation, detail=role)
    return user
