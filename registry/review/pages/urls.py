from django.urls import URLPattern, path

from registry.models import Role
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path("queue/", allow(Role.CAA)(placeholder), name="queue"),
    path("queue/<int:pk>/", allow(Role.CAA)(placeholder), name="review"),
    path("derogations/", allow(Role.OPERATOR, Role.CAA)(placeholder), name="derogations"),
]
api: list[URLPattern] = []
