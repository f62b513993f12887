from django.core.paginator import Paginator

from registry.models import Organisation
from registry.web.paging import Chained


def test_two_queries_are_paged_as_one_list_wherever_they_meet(db):
    made = Organisation.objects.bulk_create(Organisation(name=name) for name in "abcde")
    rows = Organisation.objects.filter(name__in=list("abcde")).order_by("name")
    for seam in "abcdef":
        pages = Paginator(Chained(rows.filter(name__lt=seam), rows.filter(name__gte=seam)), 2)
        assert [list(page) for page in pages] == [made[:2], made[2:4], made[4:]]
