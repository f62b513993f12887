from django.urls import path

from registry.ibrd import api as api_views
from registry.ibrd import views

pages = [path("ibrd/", views.changes, name="ibrd")]
api = [
    path("ibrd/", api_views.Changes.as_view(), name="ibrd"),
    path("ibrd/entered/", api_views.Tick.as_view(), name="ibrd-entered"),
]
