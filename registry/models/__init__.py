from registry.models.account_event import AccountEvent as AccountEvent
from registry.models.accounts import Organisation as Organisation
from registry.models.accounts import Role as Role
from registry.models.accounts import User as User
from registry.models.air_traffic import AirTrafficContact as AirTrafficContact
from registry.models.aircraft import Aircraft as Aircraft
from registry.models.aircraft import AircraftAlias as AircraftAlias
from registry.models.attempt import Attempt as Attempt
from registry.models.beacon import Beacon as Beacon
from registry.models.derogation import Derogation as Derogation
from registry.models.event import Event as Event
from registry.models.export import Export as Export
from registry.models.filing import Answer as Answer
from registry.models.filing import Decision as Decision
from registry.models.filing import Filing as Filing
from registry.models.incident import Incident as Incident
from registry.models.incident import IncidentEntry as IncidentEntry
from registry.models.installation import Installation as Installation
from registry.models.invitation import Invitation as Invitation
from registry.models.job import JobRecord as JobRecord
from registry.models.lookup import Lookup as Lookup
from registry.models.mail import Mail as Mail
from registry.models.notice import Notice as Notice
from registry.models.offer import Offer as Offer
from registry.models.party import Involvement as Involvement
from registry.models.party import Party as Party
from registry.models.party import Phone as Phone
from registry.models.registration import Registration as Registration
from registry.models.token import ApiToken as ApiToken
from registry.models.wrong_number import WrongNumber as WrongNumber

for _file in __import__("pkgutil").iter_modules(__path__):
    __import__(f"{__name__}.{_file.name}")
