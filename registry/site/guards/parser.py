from typing import Any

from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.parsers import JSONParser

# A filing has four levels.
MAX_DEPTH = 20


class ShallowJSONParser(JSONParser):
    def parse(self, *args: Any, **kwargs: Any) -> Any:
        try:
            sent = super().parse(*args, **kwargs)
        except RecursionError:
            raise _too_deep() from None
        level: list[Any] = [sent]
        for _depth in range(MAX_DEPTH + 1):
            nests = [each for each in level if isinstance(each, dict | list)]
            if not nests:
                return sent
            level = [v for each in nests for v in (each.values() if type(each) is dict else each)]
        raise _too_deep()


def _too_deep() -> ParseError:
    return ParseError(_("JSON may be nested up to %(most)s levels deep.") % {"most": MAX_DEPTH})
