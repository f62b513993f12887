from registry.exchange.command import ImportCommand
from registry.models.upload import Sheet


class Command(ImportCommand):
    help = "Load the list of type-approved beacon models from a spreadsheet."
    sheet = Sheet.APPROVALS
