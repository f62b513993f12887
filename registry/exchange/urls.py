from django.urls import URLPattern, path

from registry.models import Role
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path("imports/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="imports"),
]
api: list[URLPattern] = []
