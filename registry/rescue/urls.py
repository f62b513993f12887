from django.urls import URLPattern, path

from registry.models import Role
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path("lookup/", allow(Role.RCC, Role.CAA)(placeholder), name="lookup"),
    path("incidents/", allow(Role.RCC, Role.CAA)(placeholder), name="incidents"),
    path("offline-copy/", allow(Role.RCC, Role.CAA)(placeholder), name="offline-copy"),
    path(
        "registrations/<int:pk>/notice/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="notice"
    ),
]
api: list[URLPattern] = []
