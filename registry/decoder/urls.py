from django.urls import URLPattern, path

from registry.decoder import views

pages = [path("decode/", views.decoder, name="decoder")]
api: list[URLPattern] = []
