"""`ghgportal factors import`, the half of the command that needs the database."""

from argparse import Namespace
from collections import Counter

from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.urls import reverse

from factors.changes import compare, inherited_rows
from factors.checks import InvalidRows
from factors.editions import publish
from factors.models import Edition
from ghgportal.accounts.models import Person
from ghgportal.factor_admin.upload.command import Refused, read_file
from ghgportal.factor_admin.upload.drafts import PURPOSE, make_draft
from ghgportal.imports.models import RememberedName


def import_file(options: Namespace) -> str:
    if RememberedName._meta.db_table not in connection.introspection.table_names():
        raise Refused("The database is not ready. Run ghgportal migrate and ghgportal load_factors.")
    by = Person.objects.admins().filter(email__iexact=options.by).first()
    if by is None:
        raise Refused(f"--by: no admin has the address {options.by}.")
    origin = Edition(table=options.table).defaults().order_by("applies_from", "-shipped", "published_at").last()
    if origin is None:
        raise Refused("This table has no edition to start from. Run ghgportal load_factors.")
    reading = read_file(options, inherited_rows(origin), RememberedName.recall(PURPOSE))
    details = {name: getattr(options, name) for name in ("title", "source", "applies_from", "remove_missing")}
    try:
        with transaction.atomic():
            draft = make_draft(origin, reading, by, **details)
            if options.publish:
                publish(draft, by)
    except ValidationError as error:
        raise Refused(
            *(f"--{name.replace('_', '-')}: {' '.join(why)}" for name, why in error.message_dict.items())
        ) from None
    except InvalidRows as error:
        raise Refused(*(problem.describe(origin.spec) for problem in error.problems)) from None
    counts = Counter(change.kind for change in compare(draft))
    return (
        f"{'Published' if options.publish else 'Made the draft'} “{draft}”: {counts['changed']} changed, "
        f"{counts['added']} added, {counts['removed']} removed. "
        f"See {reverse('admin:factors_edition_review', args=[draft.pk])}"
    )
