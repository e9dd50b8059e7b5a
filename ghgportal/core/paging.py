"""Long lists, a page at a time."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest


class _Uncounted(Paginator):
    """Counts only far enough to know whether there is a next page."""

    exact = False


def paged(
    request: HttpRequest, things: QuerySet[Any] | list[Any], size: int = 25, count: int | None = None
) -> Page[Any]:
    """Give `count` where it is known. Otherwise a long list is not counted, which would take time in proportion."""
    number = request.GET.get("page", "")
    paginator = Paginator(things, size)
    if count is None and isinstance(things, QuerySet):
        wanted = int(number) if number.isdecimal() and len(number) < 8 else 1
        count = count_up_to(things, size * wanted)
        if count > size * wanted:
            paginator = _Uncounted(things, size)
    if count is not None:
        paginator.count = count
    return paginator.get_page(number)


def count_up_to(things: QuerySet[Any], most: int = 100) -> int:
    """How many there are, or `most` + 1 if there are more."""
    return things.order_by().values("pk")[: most + 1].count()
