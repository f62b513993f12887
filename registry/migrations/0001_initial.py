import uuid

import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                (
                    "last_login",
                    models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                ),
                (
                    "email",
                    models.EmailField(max_length=254, unique=True, verbose_name="e-mail address"),
                ),
                ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("operator", "Operator"),
                            ("caa", "Authority"),
                            ("rcc", "Rescue centre"),
                            ("admin", "Administrator"),
                        ],
                        default="operator",
                        max_length=10,
                        verbose_name="role",
                    ),
                ),
                ("language", models.CharField(blank=True, max_length=10, verbose_name="language")),
                ("is_active", models.BooleanField(default=True)),
                ("signing_up_as", models.CharField(blank=True, max_length=200)),
                ("session_round", models.PositiveIntegerField(default=0)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Aircraft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("unconfirmed", "Not yet confirmed"),
                            ("registered", "On the register"),
                            ("struck-off", "Struck off"),
                        ],
                        default="unconfirmed",
                        max_length=12,
                    ),
                ),
                ("marks", models.CharField(blank=True, max_length=20, verbose_name="marks")),
                ("marks_key", models.CharField(blank=True, db_index=True, max_length=20)),
                (
                    "address",
                    models.CharField(
                        blank=True, db_index=True, max_length=6, verbose_name="24-bit address"
                    ),
                ),
                (
                    "manufacturer",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="aircraft manufacturer"
                    ),
                ),
                (
                    "model",
                    models.CharField(blank=True, max_length=100, verbose_name="aircraft model"),
                ),
                ("colour", models.CharField(blank=True, max_length=200, verbose_name="colour")),
                (
                    "seats",
                    models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="seats"),
                ),
                (
                    "usage",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("general-aviation", "General aviation"),
                            ("air-carrier", "Air carrier"),
                            ("commercial", "Commercial"),
                            ("military", "Military"),
                            ("government", "Government"),
                            ("other", "Other"),
                        ],
                        max_length=20,
                        verbose_name="usage",
                    ),
                ),
                ("radios", models.JSONField(blank=True, default=list, verbose_name="radios")),
                (
                    "other_radios",
                    models.CharField(blank=True, max_length=200, verbose_name="other radios"),
                ),
                (
                    "airport",
                    models.CharField(blank=True, max_length=100, verbose_name="principal airport"),
                ),
                (
                    "category",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("aeroplane", "Aeroplane"),
                            ("helicopter", "Helicopter"),
                            ("other", "Other"),
                        ],
                        max_length=12,
                        verbose_name="category",
                    ),
                ),
                (
                    "mass_kg",
                    models.PositiveIntegerField(
                        blank=True, null=True, verbose_name="maximum take-off mass (kg)"
                    ),
                ),
                (
                    "first_certified",
                    models.DateField(
                        blank=True, null=True, verbose_name="first certificate of airworthiness"
                    ),
                ),
                (
                    "over_water",
                    models.BooleanField(blank=True, null=True, verbose_name="flies over water"),
                ),
                (
                    "other_distress_tracking",
                    models.BooleanField(
                        blank=True,
                        null=True,
                        verbose_name="has distress tracking by other means than an ELT(DT)",
                    ),
                ),
                ("listed_at", models.DateTimeField(blank=True, null=True)),
                ("struck_off_at", models.DateTimeField(blank=True, null=True)),
                ("struck_off_reason", models.TextField(blank=True)),
            ],
        ),
        migrations.CreateModel(
            name="AirTrafficContact",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="unit")),
                ("phone", models.CharField(max_length=30, verbose_name="phone number")),
                (
                    "area",
                    models.CharField(blank=True, max_length=300, verbose_name="airspace and hours"),
                ),
                (
                    "position",
                    models.PositiveSmallIntegerField(
                        default=1, verbose_name="place in the calling order"
                    ),
                ),
            ],
            options={
                "ordering": ["position", "name"],
            },
        ),
        migrations.CreateModel(
            name="Beacon",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "manufacturer",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="beacon manufacturer"
                    ),
                ),
                (
                    "model",
                    models.CharField(blank=True, max_length=100, verbose_name="beacon model"),
                ),
                (
                    "serial_number",
                    models.CharField(blank=True, max_length=50, verbose_name="serial number"),
                ),
                ("serial_key", models.CharField(blank=True, db_index=True, max_length=50)),
                (
                    "tac",
                    models.PositiveIntegerField(
                        blank=True,
                        db_index=True,
                        null=True,
                        verbose_name="type approval number (TAC)",
                    ),
                ),
                (
                    "type",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("AF", "Automatic fixed (AF)"),
                            ("AP", "Automatic portable (AP)"),
                            ("AD", "Automatic deployable (AD)"),
                            ("S", "Survival (S)"),
                            ("DT", "Distress tracking (DT)"),
                            ("PLB", "Personal locator beacon (PLB)"),
                        ],
                        max_length=3,
                        verbose_name="beacon type",
                    ),
                ),
                (
                    "standard",
                    models.CharField(blank=True, max_length=50, verbose_name="equipment standard"),
                ),
                (
                    "battery_expiry",
                    models.DateField(blank=True, null=True, verbose_name="battery expiry"),
                ),
                (
                    "dongle",
                    models.BooleanField(blank=True, null=True, verbose_name="programming dongle"),
                ),
                (
                    "mount",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("rigid", "Bracket or metal strap"),
                            ("hook-and-loop", "Hook-and-loop strap"),
                            ("none", "Not mounted"),
                        ],
                        max_length=15,
                        verbose_name="mount",
                    ),
                ),
                (
                    "function_checked",
                    models.DateField(blank=True, null=True, verbose_name="last function check"),
                ),
                (
                    "inspected",
                    models.DateField(blank=True, null=True, verbose_name="last inspection"),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Designator",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(max_length=3, unique=True, verbose_name="ICAO designator"),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name")),
            ],
            options={
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="IbrdCursor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("event_id", models.BigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="JobRecord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=50, unique=True)),
                ("succeeded_at", models.DateTimeField(null=True)),
                ("failed_at", models.DateTimeField(null=True)),
                ("first_seen_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Registration",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("hex_id", models.CharField(max_length=23, verbose_name="Hex ID")),
                ("hex_key", models.CharField(db_index=True, max_length=15)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting for a decision"),
                            ("active", "Active"),
                            ("stored", "In storage"),
                            ("non-compliant", "Not in order"),
                            ("closed", "Closed"),
                        ],
                        max_length=15,
                        verbose_name="status",
                    ),
                ),
                ("aircraft_copy", models.JSONField(blank=True, null=True)),
                ("country_code", models.PositiveSmallIntegerField()),
                ("coding", models.CharField(max_length=40)),
                ("coded_address", models.CharField(blank=True, db_index=True, max_length=6)),
                ("coded_marks_key", models.CharField(blank=True, db_index=True, max_length=7)),
                ("coded_operator", models.CharField(blank=True, db_index=True, max_length=3)),
                ("coded_serial", models.PositiveIntegerField(blank=True, db_index=True, null=True)),
                ("elt_number", models.PositiveSmallIntegerField(blank=True, null=True)),
                (
                    "leasing_agent",
                    models.CharField(blank=True, max_length=200, verbose_name="leasing agent"),
                ),
                (
                    "place_on_board",
                    models.CharField(blank=True, max_length=100, verbose_name="place on board"),
                ),
                (
                    "additional_data",
                    models.CharField(blank=True, max_length=2000, verbose_name="additional data"),
                ),
                (
                    "storage_place",
                    models.CharField(blank=True, max_length=500, verbose_name="place of storage"),
                ),
                ("faults", models.JSONField(blank=True, default=list)),
                ("opened_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("accepted_at", models.DateTimeField(blank=True, null=True)),
                ("confirmed_at", models.DateTimeField(blank=True, null=True)),
                ("closed_at", models.DateTimeField(blank=True, null=True)),
                (
                    "closed_reason",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("sold", "Sold"),
                            ("exported", "Exported"),
                            ("destroyed", "Destroyed"),
                            ("lost", "Lost"),
                            ("stolen", "Stolen"),
                            ("withdrawn", "Withdrawn from use"),
                            ("replaced", "Replaced by another unit"),
                            ("recoded", "Recoded with another Hex ID"),
                            ("moved", "Moved to an aircraft under a later registration"),
                            ("struck-off", "Aircraft struck off the register"),
                            ("rejected", "Filing rejected"),
                            ("lapsed", "Filing ended without a decision"),
                            ("superseded", "Superseded by a later filing"),
                        ],
                        max_length=12,
                    ),
                ),
                ("closed_note", models.TextField(blank=True)),
                (
                    "disposal",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("scrapped", "Scrapped, with its battery removed"),
                            ("returned", "Sent to its maker or a workshop"),
                            ("stored", "Kept in storage"),
                            ("sold", "Sold or given away"),
                            ("unknown", "Not known"),
                        ],
                        max_length=10,
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1)),
                ("public_id", models.UUIDField(default=uuid.uuid4, unique=True)),
            ],
        ),
        migrations.CreateModel(
            name="AircraftAlias",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("former", "Formerly"), ("filed", "Also filed as")], max_length=10
                    ),
                ),
                ("marks", models.CharField(blank=True, max_length=20)),
                ("marks_key", models.CharField(blank=True, db_index=True, max_length=20)),
                ("address", models.CharField(blank=True, db_index=True, max_length=6)),
                (
                    "aircraft",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="aliases",
                        to="registry.aircraft",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ApiToken",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("ending", models.CharField(max_length=4)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("revoked_at", models.DateTimeField(blank=True, null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tokens",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ApprovedModel",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("tac", models.PositiveIntegerField(verbose_name="type approval number (TAC)")),
                (
                    "manufacturer",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="beacon manufacturer"
                    ),
                ),
                ("model", models.CharField(max_length=100, verbose_name="beacon model")),
                ("model_key", models.CharField(db_index=True, editable=False, max_length=100)),
                ("withdrawn", models.BooleanField(default=False, verbose_name="withdrawn")),
                (
                    "withdrawn_on",
                    models.DateField(blank=True, null=True, verbose_name="withdrawn on"),
                ),
            ],
            options={
                "ordering": ["tac", "model_key"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("tac", "model_key"), name="one_approval_per_model"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Attempt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64)),
                ("lapses_at", models.DateTimeField()),
            ],
            options={
                "indexes": [models.Index(fields=["key", "lapses_at"], name="attempts_that_count")],
            },
        ),
        migrations.CreateModel(
            name="Departure",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("noticed_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "aircraft",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="departure",
                        to="registry.aircraft",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Export",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("name", models.CharField(max_length=100)),
                ("format", models.CharField(max_length=4)),
                ("rows", models.PositiveIntegerField()),
                ("source", models.TextField()),
                (
                    "by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Filing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("new", "New registration"),
                            ("information", "Change of information"),
                            ("ownership", "Change of ownership"),
                            ("replacement", "Replacement"),
                            ("storage", "Into storage"),
                            ("installation", "Onto an aircraft"),
                            ("deactivation", "De-activation"),
                        ],
                        max_length=15,
                        verbose_name="kind",
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting for a decision"),
                            ("accepted", "Accepted"),
                            ("rejected", "Rejected"),
                            ("returned", "Returned for correction"),
                            ("refused", "Refused, and kept on file"),
                            ("lapsed", "Ended without a decision"),
                        ],
                        max_length=10,
                        verbose_name="status",
                    ),
                ),
                ("filed_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("content", models.JSONField()),
                ("stored_findings", models.JSONField(default=list)),
                ("immediate", models.BooleanField(default=False)),
                ("seller_agreed_at", models.DateTimeField(blank=True, null=True)),
                (
                    "filed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="filings",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("approve", "Approve"),
                            ("reject", "Reject"),
                            ("return", "Return for correction"),
                        ],
                        max_length=10,
                    ),
                ),
                ("reason", models.TextField(blank=True)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "filing",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="decision",
                        to="registry.filing",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Installation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("iso_country", models.CharField(max_length=2)),
                ("state", models.CharField(max_length=200)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="one_installation")
                ],
            },
        ),
        migrations.CreateModel(
            name="Mail",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("to", models.EmailField(max_length=254)),
                ("subject", models.TextField()),
                ("body", models.TextField()),
                ("queued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("due_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("attempts", models.PositiveIntegerField(default=0)),
                ("last_error", models.TextField(blank=True)),
                ("sent_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("sent_at", None)),
                        fields=["due_at"],
                        name="mail_to_send",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Organisation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                (
                    "designator",
                    models.CharField(
                        blank=True, db_index=True, max_length=3, verbose_name="ICAO designator"
                    ),
                ),
                (
                    "verified",
                    models.BooleanField(default=False, verbose_name="verified by the authority"),
                ),
                ("language", models.CharField(blank=True, max_length=10, verbose_name="language")),
                ("claim_email", models.EmailField(blank=True, db_index=True, max_length=254)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "indexes": [
                    models.Index(fields=["verified", "name", "id"], name="organisation_list")
                ],
            },
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("email", models.EmailField(max_length=254)),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("expires_at", models.DateTimeField()),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="invitations_sent",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="invitations",
                        to="registry.organisation",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="filing",
            name="organisation",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="filings",
                to="registry.organisation",
            ),
        ),
        migrations.AddField(
            model_name="filing",
            name="seller",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="claims",
                to="registry.organisation",
            ),
        ),
        migrations.CreateModel(
            name="Draft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.UUIDField(unique=True)),
                ("answers", models.JSONField(default=dict)),
                ("steps", models.JSONField(default=dict)),
                ("saved_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "filing",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="registry.filing",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="registry.organisation",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Digest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("written_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "organisation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.organisation",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="aircraft",
            name="holder",
            field=models.ForeignKey(
                blank=True,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="aircraft",
                to="registry.organisation",
            ),
        ),
        migrations.CreateModel(
            name="AccountEvent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("created", "Account made"),
                            ("invited", "Invitation sent"),
                            ("invitation-withdrawn", "Invitation withdrawn"),
                            ("joined", "Joined"),
                            ("left", "Left"),
                            ("removed", "Access ended"),
                            ("restored", "Access restored"),
                            ("renamed", "Name changed"),
                            ("role-changed", "Role changed"),
                            ("password-changed", "Password changed"),
                            ("password-reset", "Password reset"),
                            ("factor-added", "Second factor set up"),
                            ("factor-removed", "Second factor removed"),
                            ("codes-renewed", "Recovery codes renewed"),
                            ("token-issued", "API token made"),
                            ("token-revoked", "API token revoked"),
                            ("organisation-changed", "Organisation changed"),
                            ("verified", "Organisation verified"),
                            ("unverified", "Verification withdrawn"),
                            ("claimed", "Records claimed"),
                        ],
                        max_length=30,
                    ),
                ),
                ("detail", models.TextField(blank=True)),
                (
                    "by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="account_events",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="account_events",
                        to="registry.organisation",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="user",
            name="organisation",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="members",
                to="registry.organisation",
            ),
        ),
        migrations.CreateModel(
            name="Party",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("fingerprint", models.CharField(max_length=32, unique=True)),
                ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                ("name_key", models.TextField(blank=True)),
                (
                    "address",
                    models.CharField(blank=True, max_length=500, verbose_name="postal address"),
                ),
                ("country", models.CharField(blank=True, max_length=2, verbose_name="country")),
                (
                    "email",
                    models.EmailField(blank=True, max_length=254, verbose_name="e-mail address"),
                ),
                ("phones", models.JSONField(default=list, verbose_name="phone numbers")),
                ("phone_kinds", models.JSONField(default=dict)),
                (
                    "designator",
                    models.CharField(
                        blank=True, db_index=True, max_length=3, verbose_name="ICAO designator"
                    ),
                ),
                (
                    "holder",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="parties",
                        to="registry.organisation",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Phone",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("reversed_digits", models.CharField(db_index=True, max_length=20)),
                (
                    "party",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="registry.party",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Recheck",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("rules", models.CharField(max_length=32)),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("checking", "Checking"),
                            ("preview", "Preview"),
                            ("telling", "Telling"),
                            ("done", "Done"),
                        ],
                        default="checking",
                        max_length=10,
                    ),
                ),
                ("started_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("last_id", models.BigIntegerField(default=0)),
                ("checked", models.PositiveIntegerField(default=0)),
                ("told_at", models.DateTimeField(null=True)),
                ("marking", models.BooleanField(default=False)),
                (
                    "started_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "told_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Summary",
            fields=[
                (
                    "registration",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="summary",
                        serialize=False,
                        to="registry.registration",
                    ),
                ),
                ("status", models.CharField(max_length=15)),
                ("coding", models.CharField(max_length=40)),
                ("marks_key", models.CharField(db_index=True, max_length=20)),
                ("address", models.CharField(db_index=True, max_length=6)),
                ("gaps", models.PositiveIntegerField()),
                ("confirmed_on", models.DateField()),
                ("battery_due", models.DateField()),
                ("check_due", models.DateField()),
                ("inspection_due", models.DateField()),
                ("confirmation_due", models.DateField()),
            ],
        ),
        migrations.AddField(
            model_name="registration",
            name="aircraft",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="registrations",
                to="registry.aircraft",
            ),
        ),
        migrations.AddField(
            model_name="registration",
            name="beacon",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="registrations",
                to="registry.beacon",
            ),
        ),
        migrations.AddField(
            model_name="registration",
            name="holder",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="registrations",
                to="registry.organisation",
            ),
        ),
        migrations.AddField(
            model_name="registration",
            name="predecessor",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="successors",
                to="registry.registration",
            ),
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("test", "Test"),
                            ("maintenance", "Maintenance"),
                            ("accidental", "Accidental activation"),
                        ],
                        max_length=12,
                        verbose_name="kind",
                    ),
                ),
                ("starts_at", models.DateTimeField(verbose_name="start")),
                ("ends_at", models.DateTimeField(verbose_name="end")),
                ("place", models.CharField(max_length=200, verbose_name="place")),
                (
                    "phone",
                    models.CharField(
                        blank=True, max_length=30, verbose_name="phone number on the spot"
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=1000, verbose_name="details")),
                ("given_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True)),
                (
                    "given_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "registration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="notices",
                        to="registry.registration",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Lookup",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                (
                    "via",
                    models.CharField(
                        choices=[
                            ("page", "Look-up page"),
                            ("api", "API"),
                            ("incident", "Incident page"),
                            ("offline-copy", "Made an offline copy"),
                        ],
                        max_length=12,
                    ),
                ),
                ("query", models.TextField(blank=True)),
                ("key", models.UUIDField(default=uuid.uuid4, unique=True)),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="lookups",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "shown",
                    models.ManyToManyField(
                        db_constraint=False, related_name="lookups", to="registry.registration"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Involvement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "part",
                    models.CharField(
                        choices=[
                            ("owner", "Owner"),
                            ("operator", "Operator"),
                            ("contact", "Emergency contact"),
                            ("buyer", "Buyer"),
                            ("storage_contact", "Contact at the store"),
                        ],
                        max_length=15,
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                (
                    "party",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="involvements",
                        to="registry.party",
                    ),
                ),
                (
                    "registration",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="involvements",
                        to="registry.registration",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Incident",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("hex_id", models.CharField(max_length=23, verbose_name="Hex ID")),
                ("hex_key", models.CharField(db_index=True, max_length=15)),
                (
                    "opened_at",
                    models.DateTimeField(db_index=True, default=django.utils.timezone.now),
                ),
                ("closed_at", models.DateTimeField(blank=True, null=True)),
                (
                    "outcome",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("distress", "Distress"),
                            ("false-alert", "False alert"),
                            ("test", "Test"),
                            ("undetermined", "Undetermined"),
                        ],
                        max_length=12,
                        verbose_name="outcome",
                    ),
                ),
                (
                    "cause",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("mishandling", "Switched on by mistake"),
                            ("maintenance", "Maintenance or installation"),
                            ("hard-landing", "Hard landing or turbulence"),
                            ("malfunction", "Beacon fault"),
                            ("mounting", "Mount or wiring fault"),
                            ("environment", "Water, weather or heat"),
                            ("disposal", "Stored, shipped or scrapped with its battery in"),
                            ("deliberate", "Switched on without need"),
                            ("unknown", "Not known"),
                        ],
                        max_length=12,
                        verbose_name="cause",
                    ),
                ),
                (
                    "closed_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "opened_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "registration",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="incidents",
                        to="registry.registration",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="IbrdChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "task",
                    models.CharField(
                        choices=[
                            ("register", "Register"),
                            ("update", "Update"),
                            ("deactivate", "De-activate"),
                        ],
                        max_length=10,
                    ),
                ),
                ("held", models.BooleanField()),
                ("parts", models.JSONField(default=list)),
                ("since", models.DateTimeField()),
                ("entered_at", models.DateTimeField(blank=True, null=True)),
                (
                    "entered_by",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "registration",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.registration",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="filing",
            name="opened",
            field=models.OneToOneField(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="filing",
                to="registry.registration",
            ),
        ),
        migrations.AddField(
            model_name="filing",
            name="subject",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="changes",
                to="registry.registration",
            ),
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("filed", "Filed"),
                            ("accepted", "Accepted"),
                            ("rejected", "Rejected"),
                            ("returned", "Returned for correction"),
                            ("changed", "Details changed"),
                            ("confirmed", "Details confirmed"),
                            ("stored", "Put into storage"),
                            ("closed", "Closed"),
                            ("not-in-order", "Found not in order"),
                            ("offered", "Buyer named"),
                            ("offer-ended", "Sale called off"),
                            ("transferred", "Changed hands"),
                            ("struck-off", "Struck off"),
                            ("derogation-granted", "Derogation granted"),
                            ("derogation-ended", "Derogation ended"),
                            ("imported", "Imported from a spreadsheet"),
                            ("serviced", "Check or new battery recorded"),
                            ("exempted", "Exemption recorded"),
                            ("exemption-ended", "Exemption withdrawn"),
                            ("erased", "Personal data erased"),
                        ],
                        max_length=30,
                    ),
                ),
                ("before", models.JSONField(null=True)),
                ("after", models.JSONField(null=True)),
                ("note", models.TextField(blank=True)),
                (
                    "aircraft",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="registry.aircraft",
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "filing",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="registry.filing",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.organisation",
                    ),
                ),
                (
                    "registration",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="registry.registration",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Derogation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("covers", models.JSONField()),
                ("grounds", models.TextField(verbose_name="grounds")),
                ("conditions", models.TextField(blank=True, verbose_name="conditions")),
                ("until", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("granted_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "ending",
                    models.CharField(
                        blank=True,
                        choices=[("expired", "Expired"), ("revoked", "Revoked")],
                        max_length=10,
                    ),
                ),
                ("ended_at", models.DateTimeField(blank=True, null=True)),
                ("ended_reason", models.TextField(blank=True)),
                (
                    "granted_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "filing",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="derogations",
                        to="registry.filing",
                    ),
                ),
                (
                    "registration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="derogations",
                        to="registry.registration",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="CodingSheet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("issued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("marks", models.CharField(blank=True, max_length=20, verbose_name="marks")),
                ("marks_key", models.CharField(blank=True, db_index=True, max_length=20)),
                (
                    "address",
                    models.CharField(
                        blank=True, db_index=True, max_length=6, verbose_name="24-bit address"
                    ),
                ),
                (
                    "designator",
                    models.CharField(
                        blank=True, db_index=True, max_length=3, verbose_name="ICAO designator"
                    ),
                ),
                ("model", models.CharField(max_length=201, verbose_name="beacon model")),
                ("tac", models.PositiveIntegerField(verbose_name="type approval number (TAC)")),
                ("coding", models.CharField(max_length=40)),
                ("hex_id", models.CharField(blank=True, max_length=23, verbose_name="Hex ID")),
                (
                    "national_serial",
                    models.PositiveIntegerField(blank=True, null=True, unique=True),
                ),
                ("stored_findings", models.JSONField(default=list)),
                ("read_back", models.CharField(blank=True, max_length=23)),
                ("cancelled_at", models.DateTimeField(blank=True, null=True)),
                (
                    "aircraft",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="registry.aircraft",
                    ),
                ),
                (
                    "allocated_by",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "issued_by",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.organisation",
                    ),
                ),
                (
                    "replaces",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.registration",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Affected",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("stored_findings", models.JSONField()),
                ("dealt_with", models.BooleanField(default=False)),
                (
                    "recheck",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="affected",
                        to="registry.recheck",
                    ),
                ),
                (
                    "registration",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.registration",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Reminder",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("battery", "Battery expiry"),
                            ("check", "Function check"),
                            ("inspection", "Inspection"),
                            ("confirmation", "Confirmation of the details"),
                            ("derogation", "End of the derogation"),
                            ("exemption", "End of the exemption"),
                            ("returned", "Filing returned for correction"),
                            ("claim", "A buyer is waiting for your answer"),
                            ("queue", "Waiting for a decision"),
                        ],
                        max_length=15,
                    ),
                ),
                ("subject", models.BigIntegerField()),
                ("day", models.DateField()),
                ("stage", models.SmallIntegerField()),
                (
                    "digest",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reminders",
                        to="registry.digest",
                    ),
                ),
                (
                    "registration",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.registration",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SummaryProgress",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("event", models.BigIntegerField(default=0)),
                ("registration", models.BigIntegerField(default=0)),
                ("aircraft", models.BigIntegerField(default=0)),
                ("rules", models.CharField(max_length=32)),
                ("first_rules", models.CharField(max_length=32)),
                ("counts", models.JSONField(default=dict)),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("id", 1)), name="one_summary_progress"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "sheet",
                    models.CharField(
                        choices=[
                            ("registrations", "Registrations"),
                            ("aircraft", "National aircraft register"),
                            ("approvals", "Type-approved beacon models"),
                            ("designators", "Operator designators"),
                        ],
                        max_length=15,
                    ),
                ),
                ("name", models.CharField(max_length=255)),
                ("size", models.PositiveIntegerField()),
                ("sent_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("language", models.CharField(max_length=10)),
                ("options", models.JSONField(default=dict)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("checking", "Being checked"),
                            ("checked", "Not imported yet"),
                            ("importing", "Being imported"),
                            ("imported", "Imported"),
                            ("unreadable", "Could not be read"),
                            ("stopped", "Stopped part of the way"),
                        ],
                        db_index=True,
                        default="checking",
                        max_length=10,
                    ),
                ),
                ("worked_at", models.DateTimeField(null=True)),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                ("done", models.PositiveIntegerField(default=0)),
                ("total", models.PositiveIntegerField(null=True)),
                ("summary", models.JSONField(default=dict)),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.organisation",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="UploadLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("outcome", models.CharField(max_length=10)),
                ("has_findings", models.BooleanField()),
                ("report", models.JSONField()),
                (
                    "upload",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lines",
                        to="registry.upload",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="UploadPart",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="parts",
                        to="registry.upload",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="WrongNumber",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.CharField(max_length=30)),
                ("reversed_digits", models.CharField(max_length=20)),
                ("flagged_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True)),
                (
                    "flagged_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "holder",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="wrong_numbers",
                        to="registry.organisation",
                    ),
                ),
                (
                    "registration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="wrong_numbers",
                        to="registry.registration",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="AircraftSummary",
            fields=[
                (
                    "aircraft",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="summary",
                        serialize=False,
                        to="registry.aircraft",
                    ),
                ),
                ("carriage", models.CharField(max_length=10)),
                ("has_elt", models.BooleanField()),
            ],
            options={
                "indexes": [
                    models.Index(fields=["carriage", "aircraft"], name="summary_carriage"),
                    models.Index(
                        condition=models.Q(("has_elt", False)),
                        fields=["aircraft"],
                        name="summary_no_elt",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Answer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=255)),
                ("status_code", models.PositiveSmallIntegerField()),
                ("body", models.JSONField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("user", "key"), name="one_answer_per_key")
                ],
            },
        ),
        migrations.CreateModel(
            name="IncidentEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("alert", "Alert"),
                            ("cancellation", "Cancellation alert"),
                            ("call", "Call"),
                            ("note", "Note"),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "called",
                    models.CharField(blank=True, max_length=300, verbose_name="who was called"),
                ),
                ("text", models.TextField(blank=True)),
                ("key", models.CharField(max_length=32)),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "incident",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="entries",
                        to="registry.incident",
                    ),
                ),
            ],
            options={
                "ordering": ["at", "pk"],
                "constraints": [
                    models.UniqueConstraint(fields=("incident", "key"), name="one_entry_per_key")
                ],
            },
        ),
        migrations.CreateModel(
            name="Offer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("buyer_email", models.EmailField(db_index=True, max_length=254)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("open", "Waiting for the buyer"),
                            ("completed", "Completed"),
                            ("ended", "Called off"),
                        ],
                        default="open",
                        max_length=10,
                    ),
                ),
                (
                    "aircraft",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="offers",
                        to="registry.aircraft",
                    ),
                ),
                (
                    "filing",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="offer",
                        to="registry.filing",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("status", "open")),
                        fields=("aircraft",),
                        name="one_open_offer_per_aircraft",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Exemption",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("grounds", models.TextField(verbose_name="grounds")),
                ("until", models.DateField(blank=True, null=True, verbose_name="last day")),
                ("granted_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(blank=True, null=True)),
                (
                    "aircraft",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="exemptions",
                        to="registry.aircraft",
                    ),
                ),
                (
                    "granted_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "holder",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.organisation",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("withdrawn_at", None)),
                        fields=("aircraft",),
                        name="one_exemption_per_aircraft",
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="aircraft",
            index=models.Index(fields=["status", "id"], name="aircraft_by_status"),
        ),
        migrations.AddIndex(
            model_name="aircraft",
            index=models.Index(fields=["holder", "id"], name="aircraft_by_holder"),
        ),
        migrations.AddIndex(
            model_name="aircraft",
            index=models.Index(
                condition=models.Q(("listed_at__isnull", False)),
                fields=["listed_at"],
                name="aircraft_listed",
            ),
        ),
        migrations.AddConstraint(
            model_name="aircraft",
            constraint=models.UniqueConstraint(
                condition=models.Q(
                    ("status", "registered"), models.Q(("marks_key", ""), _negated=True)
                ),
                fields=("marks_key",),
                name="one_live_aircraft_per_marks",
            ),
        ),
        migrations.AddConstraint(
            model_name="aircraft",
            constraint=models.UniqueConstraint(
                condition=models.Q(
                    ("status", "registered"), models.Q(("address", ""), _negated=True)
                ),
                fields=("address",),
                name="one_live_aircraft_per_address",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("email"), name="one_user_per_email"
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(("role__in", ["operator", "caa", "rcc", "admin"])),
                name="user_role_is_known",
            ),
        ),
        migrations.AddIndex(
            model_name="summary",
            index=models.Index(fields=["coding", "registration"], name="summary_coding"),
        ),
        migrations.AddIndex(
            model_name="summary",
            index=models.Index(fields=["gaps", "registration"], name="summary_gaps"),
        ),
        migrations.AddIndex(
            model_name="summary",
            index=models.Index(
                fields=["confirmed_on", "registration"], name="summary_confirmed_on"
            ),
        ),
        migrations.AddIndex(
            model_name="summary",
            index=models.Index(fields=["battery_due", "registration"], name="summary_battery_due"),
        ),
        migrations.AddIndex(
            model_name="summary",
            index=models.Index(fields=["check_due", "registration"], name="summary_check_due"),
        ),
        migrations.AddIndex(
            model_name="summary",
            index=models.Index(
                fields=["inspection_due", "registration"], name="summary_inspection_due"
            ),
        ),
        migrations.AddIndex(
            model_name="summary",
            index=models.Index(
                fields=["confirmation_due", "registration"], name="summary_confirmation_due"
            ),
        ),
        migrations.AddIndex(
            model_name="registration",
            index=models.Index(fields=["status", "id"], name="registration_by_status"),
        ),
        migrations.AddIndex(
            model_name="registration",
            index=models.Index(fields=["holder", "id"], name="registration_by_holder"),
        ),
        migrations.AddConstraint(
            model_name="registration",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status__in", ["active", "stored"])),
                fields=("hex_key",),
                name="one_live_registration_per_hex_id",
            ),
        ),
        migrations.AddConstraint(
            model_name="registration",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(
                        ("closed_at__isnull", False),
                        ("status", "closed"),
                        models.Q(("closed_reason", ""), _negated=True),
                    ),
                    models.Q(
                        ("closed_at", None),
                        ("closed_reason", ""),
                        models.Q(("status", "closed"), _negated=True),
                    ),
                    _connector="OR",
                ),
                name="closed_with_a_reason_and_a_date",
            ),
        ),
        migrations.AddConstraint(
            model_name="notice",
            constraint=models.CheckConstraint(
                condition=models.Q(("ends_at__gte", models.F("starts_at"))),
                name="notice_ends_after_it_starts",
            ),
        ),
        migrations.AddIndex(
            model_name="lookup",
            index=models.Index(
                condition=models.Q(("via", "offline-copy")),
                fields=["at"],
                name="offline_copies_made",
            ),
        ),
        migrations.AddConstraint(
            model_name="involvement",
            constraint=models.UniqueConstraint(
                fields=("registration", "position"), name="one_party_per_place"
            ),
        ),
        migrations.AddConstraint(
            model_name="incident",
            constraint=models.UniqueConstraint(
                condition=models.Q(("closed_at", None)),
                fields=("hex_key",),
                name="one_open_incident_per_beacon",
            ),
        ),
        migrations.AddConstraint(
            model_name="incident",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("closed_at", None), ("outcome", "")),
                    models.Q(
                        ("closed_at__isnull", False), models.Q(("outcome", ""), _negated=True)
                    ),
                    _connector="OR",
                ),
                name="incident_closed_with_an_outcome",
            ),
        ),
        migrations.AddConstraint(
            model_name="incident",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("outcome", "false-alert"), models.Q(("cause", ""), _negated=True)),
                    models.Q(models.Q(("outcome", "false-alert"), _negated=True), ("cause", "")),
                    _connector="OR",
                ),
                name="only_a_false_alert_has_a_cause",
            ),
        ),
        migrations.AddIndex(
            model_name="ibrdchange",
            index=models.Index(
                condition=models.Q(("entered_at", None)),
                fields=["since", "id"],
                name="ibrd_waiting",
            ),
        ),
        migrations.AddIndex(
            model_name="ibrdchange",
            index=models.Index(
                condition=models.Q(("entered_at__isnull", False)),
                fields=["entered_at", "id"],
                name="ibrd_entered",
            ),
        ),
        migrations.AddIndex(
            model_name="filing",
            index=models.Index(fields=["status", "filed_at"], name="filing_queue"),
        ),
        migrations.AddIndex(
            model_name="filing",
            index=models.Index(fields=["organisation", "id"], name="filing_by_organisation"),
        ),
        migrations.AddIndex(
            model_name="filing",
            index=models.Index(fields=["kind", "id"], name="filing_by_kind"),
        ),
        migrations.AddConstraint(
            model_name="reminder",
            constraint=models.UniqueConstraint(
                fields=("kind", "subject", "day", "stage"), name="each_reminder_once"
            ),
        ),
        migrations.AddIndex(
            model_name="uploadline",
            index=models.Index(fields=["upload", "position"], name="upload_lines"),
        ),
        migrations.AddConstraint(
            model_name="wrongnumber",
            constraint=models.UniqueConstraint(
                condition=models.Q(("withdrawn_at", None)),
                fields=("holder", "number"),
                name="one_flag_per_number",
            ),
        ),
    ]
