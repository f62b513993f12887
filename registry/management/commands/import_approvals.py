from typing import Any

from registry.exchange.command import ImportCommand
from registry.models.upload import Sheet
from registry.site.startup import prepare


class Command(ImportCommand):
    help = "Load the list of type-approved beacon models from a spreadsheet."
    sheet = Sheet.APPROVALS

    def handle(self, *args: Any, **options: Any) -> None:
        prepare()
        super().handle(*args, **options)
