from django.urls import URLPattern, path

from registry.review.pages import derogations, queue

pages = [
    path("queue/", queue.queue, name="queue"),
    path("queue/<int:pk>/", queue.review, name="review"),
    path("derogations/", derogations.derogations, name="derogations"),
    path("derogations/<int:pk>/revoke/", derogations.revoke, name="derogation-revoke"),
]
api: list[URLPattern] = []
