from typing import Any

from registry.exchange.command import ImportCommand
from registry.models.upload import Sheet
from registry.site.startup import prepare


class Command(ImportCommand):
    help = "Take in the authority's register of beacons from a spreadsheet. Nobody is mailed."
    sheet = Sheet.REGISTRATIONS

    def handle(self, *args: Any, **options: Any) -> None:
        prepare()
        super().handle(*args, **options)
