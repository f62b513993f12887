from django.urls import URLPattern, path

from registry.models import Role
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path(
        "registrations/<int:pk>/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="registration"
    ),
    path("aircraft/<int:pk>/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="aircraft"),
    path("sales/", allow(Role.OPERATOR)(placeholder), name="sales"),
    path("contacts/", allow(Role.OPERATOR)(placeholder), name="contacts"),
    path(
        "registrations/<int:pk>/change/",
        allow(Role.OPERATOR, Role.CAA)(placeholder),
        name="change-details",
    ),
    path("aircraft/<int:pk>/strike-off/", allow(Role.CAA)(placeholder), name="strike-off"),
]
api: list[URLPattern] = []
