"""Who may reach each route, by its name. A route that is not listed fails the test."""

OPERATOR, CAA, RCC, ADMIN = {"operator"}, {"caa"}, {"rcc"}, {"admin"}
SIGNED_IN = OPERATOR | CAA | RCC | ADMIN
ANYONE = SIGNED_IN | {"visitor"}

ACCESS = {
    "home": ANYONE,
    "api:schema": ANYONE,
    "api:docs": ANYONE,
    # Accounts
    "account_login": ANYONE,
    "account_logout": ANYONE,
    "account_signup": ANYONE,
    "account_email_verification_sent": ANYONE,
    "account_reset_password": ANYONE,
    "account_reset_password_from_key": ANYONE,
    "mfa_authenticate": ANYONE,
    "openid_connect_login": ANYONE,
    "openid_connect_callback": ANYONE,
    "invitation": ANYONE,
    "language": ANYONE,
    "account": SIGNED_IN,
    "change-name": SIGNED_IN,
    "account_email": SIGNED_IN,
    "account_reauthenticate": SIGNED_IN,
    "account_change_password": SIGNED_IN,
    "account_set_password": SIGNED_IN,
    "mfa_index": SIGNED_IN,
    "mfa_reauthenticate": SIGNED_IN,
    "mfa_activate_totp": SIGNED_IN,
    "mfa_deactivate_totp": SIGNED_IN,
    "mfa_view_recovery_codes": SIGNED_IN,
    "mfa_generate_recovery_codes": SIGNED_IN,
    "tokens": SIGNED_IN,
    "revoke-token": SIGNED_IN,
    "own-organisation": OPERATOR,
    "claim-organisation": OPERATOR,
    "change-organisation": OPERATOR | CAA,
    "invite": OPERATOR | CAA,
    "withdraw-invitation": OPERATOR | CAA,
    "remove-member": OPERATOR | CAA,
    "organisations": CAA,
    "organisation": CAA,
    "verify-organisation": CAA,
    "staff": ADMIN,
    "add-staff": ADMIN,
    "account-log": ADMIN,
    "person": ADMIN,
    "change-role": ADMIN,
    "end-access": ADMIN,
    "restore-access": ADMIN,
    "reset-password": ADMIN,
    "reset-second-factor": ADMIN,
    # Filing a new ELT
    "api:check": ANYONE,
    "api:filings": OPERATOR | CAA,
    "api:filing": OPERATOR | CAA,
    "api:withdraw": OPERATOR | CAA,
    # Records and their changes
    "api:registrations": OPERATOR | CAA,
    "api:registration": OPERATOR | CAA,
    "api:confirm": OPERATOR | CAA,
    # Review
    "api:decision": CAA,
    "api:strike-off": CAA,
    "api:derogations": OPERATOR | CAA,
    "api:revoke": CAA,
    # Rescue
    # Oversight
    # Spreadsheets
    # Documents
    # Running
    "outbox": CAA | ADMIN,
    "outbox-retry": CAA | ADMIN,
    "outbox-give-up": CAA | ADMIN,
}
