from django.urls import path

from registry.models import Role
from registry.oversight import api as routes
from registry.oversight.views import exemption, fleet, register, upkeep
from registry.web.access import allow
from registry.web.placeholder import placeholder

pages = [
    path("fleet/", fleet.fleet, name="fleet"),
    path("registrations/", register.registrations, name="registrations"),
    path("aircraft/", register.aircraft, name="aircraft-list"),
    path("aircraft/<int:pk>/exemption/", exemption.exemption, name="exemption"),
    path("service/", upkeep.service, name="service"),
    path("confirm/", upkeep.confirm_many, name="confirm-many"),
    path("dashboard/", allow(Role.CAA)(placeholder), name="dashboard"),
    path("lookup-log/", allow(Role.ADMIN)(placeholder), name="lookup-log"),
]
api = [
    path("aircraft/", routes.AircraftList.as_view(), name="aircraft"),
    path("aircraft/<str:marks>/exemption/", routes.Exempt.as_view(), name="exemption"),
    path("service/", routes.Service.as_view(), name="service"),
    path("confirmations/", routes.Confirmations.as_view(), name="confirmations"),
]
