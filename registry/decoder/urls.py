from django.urls import URLPattern, path

from registry.web.placeholder import placeholder

pages = [
    path("decode/", placeholder, name="decoder"),
]
api: list[URLPattern] = []
