from django.urls import URLPattern, path

from registry.models import Role
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path("coding/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="coding"),
]
api: list[URLPattern] = []
