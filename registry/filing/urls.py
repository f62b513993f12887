from django.urls import URLPattern, path

from registry.filing import api as views

pages: list[URLPattern] = []
api = [
    path("check/", views.Check.as_view(), name="check"),
    path("filings/", views.Filings.as_view(), name="filings"),
    path("filings/<int:pk>/", views.OneFiling.as_view(), name="filing"),
    path("filings/<int:pk>/withdraw/", views.Withdrawal.as_view(), name="withdraw"),
    path("registrations/", views.Registrations.as_view(), name="registrations"),
    path("registrations/<int:pk>/", views.OneRegistration.as_view(), name="registration"),
    path("registrations/<int:pk>/confirm/", views.Confirmation.as_view(), name="confirm"),
]
