from django.urls import URLPattern, path

from registry.models import Role
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path("ibrd/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="ibrd"),
]
api: list[URLPattern] = []
