"""Messages of libraries that our catalogues translate. Ours are read before a library's own."""

from django.utils.translation import gettext_noop, ngettext_lazy

# REST framework has no Dutch for these.
gettext_noop("Must be a valid boolean.")
gettext_noop("Not a valid string.")

# In Dutch these say “je”, where the register says “u”.
gettext_noop("Please type your current password.")
gettext_noop("You do not have permission to perform this action.")
gettext_noop("You must type the same password each time.")

# Django has no Arabic or Dutch for this.
ngettext_lazy(
    "This password is too short. It must contain at least %d character.",
    "This password is too short. It must contain at least %d characters.",
)
