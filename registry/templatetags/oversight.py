"""`{% load oversight %}`"""

from django import template

from registry.models import Aircraft
from registry.oversight.carriage import Assessment, assess
from registry.oversight.due import dues_of

register = template.Library()
register.filter("dues", dues_of)


@register.simple_tag
def carriage_of(aircraft: Aircraft) -> Assessment:
    return assess([aircraft])[aircraft.pk]
