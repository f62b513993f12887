from django.urls import URLPattern, path

from registry.models import Role
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path("fleet/", allow(Role.OPERATOR)(placeholder), name="fleet"),
    path("dashboard/", allow(Role.CAA)(placeholder), name="dashboard"),
    path("registrations/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="registrations"),
    path("aircraft/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="aircraft-list"),
    path("service/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="service"),
    path("lookup-log/", allow(Role.ADMIN)(placeholder), name="lookup-log"),
]
api: list[URLPattern] = []
