from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from registry.models.accounts import Organisation, User, own_or_all
from registry.models.content import Content, assign, content_of
from registry.rules.identifiers import marks_key


def marks_or_address(marks: str | None, address: str | None) -> Q:
    either = Q(pk__in=[])
    if marks:
        either |= Q(marks_key=marks_key(marks))
    if address:
        either |= Q(address=address)
    return either


class AircraftQuerySet(models.QuerySet["Aircraft"]):
    def registered(self) -> Self:
        return self.filter(status=Aircraft.Status.REGISTERED)

    def known_as(self, marks: str | None, address: str | None) -> Self:
        return self.filter(marks_or_address(marks, address))

    def visible_to(self, user: User) -> Self:
        """Leaves out an aircraft known only from filings that came to nothing."""
        registrations = self.model.registrations.field.model._default_manager
        spoken_for = Exists(registrations.filter(aircraft=OuterRef("pk"), closed_at=None))
        rows = self.filter(~Q(status=Aircraft.Status.UNCONFIRMED) | spoken_for)
        return own_or_all(rows, user, "holder")


class Aircraft(models.Model):
    """One airframe. Marks and address may pass to another once it is struck off."""

    class Status(models.TextChoices):
        # Known only from filings not accepted, so it cannot keep the true aircraft out.
        UNCONFIRMED = "unconfirmed", _("Not yet confirmed")
        REGISTERED = "registered", _("On the register")
        STRUCK_OFF = "struck-off", _("Struck off")

    class Usage(models.TextChoices):
        GENERAL = "general-aviation", _("General aviation")
        AIR_CARRIER = "air-carrier", _("Air carrier")
        COMMERCIAL = "commercial", _("Commercial")
        MILITARY = "military", _("Military")
        GOVERNMENT = "government", _("Government")
        OTHER = "other", _("Other")

    class Category(models.TextChoices):
        AEROPLANE = "aeroplane", _("Aeroplane")
        HELICOPTER = "helicopter", _("Helicopter")
        OTHER = "other", _("Other")

    class Radio(models.TextChoices):
        VHF = "VHF", _("VHF")
        HF = "HF", _("HF")
        MF = "MF", _("MF")
        OTHER = "other", _("Other")

    IDENTITY = ("marks", "address")
    DESCRIPTION = (
        "manufacturer",
        "model",
        "colour",
        "seats",
        "usage",
        "radios",
        "other_radios",
        "airport",
        "category",
        "mass_kg",
        "first_certified",
        "over_water",
        "other_distress_tracking",
    )
    CONTENT = IDENTITY + DESCRIPTION

    status = models.CharField(max_length=12, choices=Status, default=Status.UNCONFIRMED)
    # None while no account speaks for it: taken from the aircraft register, or sold on.
    holder = models.ForeignKey(
        Organisation, models.PROTECT, null=True, blank=True, related_name="aircraft", db_index=False
    )
    marks = models.CharField(_("marks"), max_length=20, blank=True)
    marks_key = models.CharField(max_length=20, blank=True, db_index=True)
    address = models.CharField(_("24-bit address"), max_length=6, blank=True, db_index=True)
    manufacturer = models.CharField(_("aircraft manufacturer"), max_length=100, blank=True)
    model = models.CharField(_("aircraft model"), max_length=100, blank=True)
    colour = models.CharField(_("colour"), max_length=200, blank=True)
    seats = models.PositiveSmallIntegerField(_("seats"), null=True, blank=True)
    usage = models.CharField(_("usage"), max_length=20, choices=Usage, blank=True)
    radios = models.JSONField(_("radios"), default=list, blank=True)
    other_radios = models.CharField(_("other radios"), max_length=200, blank=True)
    airport = models.CharField(_("principal airport"), max_length=100, blank=True)
    category = models.CharField(_("category"), max_length=12, choices=Category, blank=True)
    mass_kg = models.PositiveIntegerField(_("maximum take-off mass (kg)"), null=True, blank=True)
    first_certified = models.DateField(
        _("first certificate of airworthiness"), null=True, blank=True
    )
    over_water = models.BooleanField(_("flies over water"), null=True, blank=True)
    other_distress_tracking = models.BooleanField(
        _("has distress tracking by other means than an ELT(DT)"), null=True, blank=True
    )
    # When the national aircraft register last listed it.
    listed_at = models.DateTimeField(null=True, blank=True)
    struck_off_at = models.DateTimeField(null=True, blank=True)
    struck_off_reason = models.TextField(blank=True)

    objects = AircraftQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["status", "id"], name="aircraft_by_status"),
            models.Index(fields=["holder", "id"], name="aircraft_by_holder"),
            models.Index(
                fields=["listed_at"], condition=Q(listed_at__isnull=False), name="aircraft_listed"
            ),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["marks_key"],
                condition=Q(status="registered") & ~Q(marks_key=""),
                name="one_live_aircraft_per_marks",
            ),
            models.UniqueConstraint(
                fields=["address"],
                condition=Q(status="registered") & ~Q(address=""),
                name="one_live_aircraft_per_address",
            ),
        ]

    def __str__(self) -> str:
        return self.marks or self.address or f"{self.manufacturer} {self.model}"

    def content(self) -> Content:
        return content_of(self, self.CONTENT)

    def fill(self, content: Content) -> Self:
        assign(self, content, self.CONTENT)
        self.marks_key = marks_key(self.marks)
        return self

    def contradicts(self, content: Content) -> list[str]:
        """Which of marks and address are given otherwise than they stand here."""
        pairs = {
            "marks": (self.marks_key, marks_key(content.get("marks") or "")),
            "address": (self.address, content.get("address")),
        }
        return [
            name for name, (ours, theirs) in pairs.items() if ours and theirs and ours != theirs
        ]


class AircraftAlias(models.Model):
    """Other marks or another address by which a rescuer may hear of an aircraft."""

    class Kind(models.TextChoices):
        FORMER = "former", _("Formerly")
        FILED = "filed", _("Also filed as")

    aircraft = models.ForeignKey(Aircraft, models.PROTECT, related_name="aliases")
    kind = models.CharField(max_length=10, choices=Kind)
    marks = models.CharField(max_length=20, blank=True)
    marks_key = models.CharField(max_length=20, blank=True, db_index=True)
    address = models.CharField(max_length=6, blank=True, db_index=True)

    def __str__(self) -> str:
        return self.marks or self.address
