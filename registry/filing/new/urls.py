from django.urls import URLPattern, path

from registry.models import Role
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path("file/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="file"),
    path("filings/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="filings"),
    path("filings/<int:pk>/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="filing"),
]
api: list[URLPattern] = []
