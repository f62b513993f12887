"""The pages of the form, in order: what each asks, and how it is laid out."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from crispy_forms.layout import HTML, Div
from django.conf import settings
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from registry.filing.forms import inputs
from registry.filing.forms.fields import ContentForm, More
from registry.models import Organisation, User

if TYPE_CHECKING:
    from registry.filing.new.progress import Progress

NO_ACCOUNT = "new"
MOST_ACCOUNTS = 20


class Step(NamedTuple):
    name: str
    title: Any
    asks: tuple[str, ...]  # the answers that it holds
    layout: Callable[[ContentForm, "Progress"], list[Any]]
    intro: Any = ""


def _account(form: ContentForm, progress: "Progress") -> list[Any]:
    found = Q(pk=progress.holder.pk if progress.holder else None)
    if words := progress.content.get("search"):
        members = User.objects.filter(email__icontains=words).values("organisation")
        found |= Q(name__icontains=words) | Q(claim_email__icontains=words) | Q(pk__in=members)
    accounts = Organisation.objects.filter(found).order_by("name", "pk")[:MOST_ACCOUNTS]
    choices: list[Any] = [
        (str(account.pk), " · ".join(filter(None, [account.name, _email(account)])))
        for account in accounts.prefetch_related("members")
    ]
    choices.append((NO_ACCOUNT, _("Go by the owner’s e-mail address, and open an account if new")))
    return [
        form.add("search", inputs.text(_("Name or e-mail address"), type="search")),
        HTML('{% include "filing/new/parts/search.html" %}'),
        form.add("account", inputs.radios(_("Account"), choices)),
    ]


def _email(account: Organisation) -> str:
    return next((member.email for member in account.members.all()), account.claim_email)


def _hex_id(form: ContentForm, progress: "Progress") -> list[Any]:
    hex_id, reason, checksum = form.details("hex_id", "derogation_reason", "checksum")
    label = _("The aircraft’s 24-bit address")
    hint = _("Give it to see the Hex ID that this beacon should have.")
    address = form.add("address", inputs.code(label, hint, placeholder=" "))
    form.fields[hex_id].widget.attrs["autofocus"] = not progress.content.get("hex_id")
    return [
        hex_id,
        HTML('{% include "filing/new/parts/reading.html" %}'),
        Div(address, css_class="if-miscoded"),
        Div(reason, css_class="if-derogation"),
        More(_("The label also shows a checksum"), checksum),
    ]


def _beacon(form: ContentForm, progress: "Progress") -> list[Any]:
    places = [("aircraft", _("On an aircraft")), ("storage", _("In storage"))]
    if settings.PROFILE.takes_plb:
        places.append(("person", _("Carried by a person (a PLB)")))
    where = form.add("where", inputs.radios(_("Where is the beacon?"), places))
    *needed, more = form.beacon(*form.details("place_on_board", "additional_data"))
    return [*needed, where, more]


def _aircraft(form: ContentForm, progress: "Progress") -> list[Any]:
    fleet = [aircraft.content() for aircraft in progress.known.fleet()]
    return form.aircraft(progress.to_pick(fleet, form))


def _storage(form: ContentForm, progress: "Progress") -> list[Any]:
    known = progress.to_pick(progress.known.parties(), form)
    return [
        *form.details("storage_place"),
        form.party("storage_contact", _("Contact at the store"), known),
    ]


def _owner(form: ContentForm, progress: "Progress") -> list[Any]:
    known = progress.to_pick(progress.known.parties(), form)
    return [
        form.party("owner", _("Owner"), known),
        form.party("operator", _("Operator"), known, nobody=_("The owner")),
        More(_("The aircraft is leased"), *form.details("leasing_agent")),
    ]


def _contacts(form: ContentForm, progress: "Progress") -> list[Any]:
    named = [progress.record.get(part) for part in ("owner", "operator")]
    known = [party for party in named if party and party.get("phones")] + progress.known.parties()
    return form.contacts(progress.to_pick(known, form))


ACCOUNT = Step(
    "account",
    _("Who sent the form?"),
    ("search", "account"),
    _account,
    _("The registration is filed for this account, which can then see and change it."),
)
HEX_ID = Step(
    "hex-id", _("Hex ID"), ("hex_id", "address", "derogation_reason", "checksum"), _hex_id
)
BEACON = Step(
    "beacon",
    _("Beacon"),
    ("beacon", "where", "place_on_board", "additional_data"),
    _beacon,
    _("Compare anything that is already filled in with the beacon’s label."),
)
AIRCRAFT = Step(
    "aircraft",
    _("Aircraft"),
    ("aircraft",),
    _aircraft,
    _(
        "Compare anything that is already filled in with the aircraft’s papers. If the marks or "
        "the address differ, enter the true ones: the Hex ID is then held against them."
    ),
)
STORAGE = Step("storage", _("Storage"), ("storage_place", "storage_contact"), _storage)
OWNER = Step("owner", _("Owner and operator"), ("owner", "operator", "leasing_agent"), _owner)
CONTACTS = Step(
    "contacts",
    _("Emergency contacts"),
    ("contacts",),
    _contacts,
    _(
        "The rescue centre calls them in this order, day or night. Name two people who know where "
        "the aircraft is, and who will not both be on board."
    ),
)
STEPS = {step.name: step for step in (ACCOUNT, HEX_ID, BEACON, AIRCRAFT, STORAGE, OWNER, CONTACTS)}
