from registry.exchange.command import ImportCommand
from registry.models.upload import Sheet


class Command(ImportCommand):
    help = "Take in the authority's register of beacons from a spreadsheet. Nobody is mailed."
    sheet = Sheet.REGISTRATIONS
