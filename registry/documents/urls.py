from django.urls import URLPattern, path

from registry.models import Role
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path(
        "registrations/<int:pk>/certificate.pdf",
        allow(Role.OPERATOR, Role.CAA)(placeholder),
        name="certificate",
    ),
    path(
        "filings/<int:pk>/form.pdf", allow(Role.OPERATOR, Role.CAA)(placeholder), name="filing-form"
    ),
]
api: list[URLPattern] = []
