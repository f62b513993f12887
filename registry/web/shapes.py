"""Rows that the API of more than one feature gives, as the schema describes them."""

from typing import Any, get_args

from rest_framework import serializers

from codec import Decoded
from registry.models import Aircraft, Beacon, Party, Registration
from registry.rules.findings import DEROGATION, ERROR, WARNING

FIELD_OF = {
    str: serializers.CharField,
    int: serializers.IntegerField,
    float: serializers.FloatField,
    bool: serializers.BooleanField,
}


class FindingRow(serializers.Serializer):
    code = serializers.CharField()
    level = serializers.ChoiceField([ERROR, DEROGATION, WARNING])
    field = serializers.CharField(help_text="A dotted path in the filing, or empty.")
    message = serializers.CharField()


class DecodedRow(serializers.Serializer):
    """A decoded Hex ID or message. A field that does not apply is null."""

    def get_fields(self) -> dict[str, serializers.Field]:
        derived = {"country": str | None, "coding": str, "checksum": str | None}
        types = {name: get_args(kind) or (kind,) for name, kind in Decoded.__annotations__.items()}
        types |= {name: get_args(kind) or (kind,) for name, kind in derived.items()}
        return {
            name: FIELD_OF[kinds[0]](allow_null=len(kinds) > 1) for name, kinds in types.items()
        }


class Nullable(serializers.ModelSerializer):
    """Every field is always there, and null where a record has no value."""

    def get_fields(self) -> dict[str, serializers.Field]:
        fields = super().get_fields()
        for field in fields.values():
            field.allow_null, field.read_only = True, True
        return fields


class BeaconRow(Nullable):
    class Meta:
        model = Beacon
        fields = Beacon.CONTENT


class AircraftFacts(Nullable):
    radios = serializers.ListField(child=serializers.ChoiceField(Aircraft.Radio.choices))

    class Meta:
        model = Aircraft
        fields: tuple[str, ...] = Aircraft.CONTENT


class PartyRow(Nullable):
    phones = serializers.ListField(child=serializers.CharField(), help_text="In E.164.")
    phone_kinds = serializers.DictField(child=serializers.ChoiceField(Party.PhoneKind.choices))

    class Meta:
        model = Party
        fields = Party.CONTENT


class RegistrationRow(Nullable):
    beacon = BeaconRow()
    aircraft = AircraftFacts()
    owner = PartyRow()
    operator = PartyRow()
    contacts = PartyRow(many=True)
    buyer = PartyRow()
    storage_contact = PartyRow()
    findings = FindingRow(many=True, help_text="Why it is not in order.")

    class Meta:
        model = Registration
        fields: tuple[str, ...] = (
            *("id", "hex_id", "status", "closed_reason", "beacon", "aircraft", "owner"),
            *("operator", "contacts", "buyer", "storage_contact", *Registration.DETAILS),
            *("findings", "closed_note", "disposal", "opened_at", "confirmed_at", "closed_at"),
            "version",
        )

    def to_representation(self, instance: Registration) -> dict[str, Any]:
        return instance.shown_to(self.context["request"].user)
