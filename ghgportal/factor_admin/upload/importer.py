"""`ghgportal factors import`, the half of the command that needs the database."""

from argparse import Namespace
from collections import Counter

from django.core.exceptions import ValidationError
from django.core.management.base import CommandError
from django.db import connection, transaction
from django.urls import reverse

from factors.changes import compare, inherited_rows
from factors.checks import InvalidRows
from factors.editions import publish
from factors.models import Edition
from ghgportal.accounts.models import Person
from ghgportal.factor_admin.upload.drafts import PURPOSE, make_draft
from ghgportal.factor_admin.upload.options import read_file
from ghgportal.imports.models import RememberedName


def import_file(options: Namespace) -> str:
    """Makes a draft, publishes it if asked, and says what was done. Raises CommandError."""
    if RememberedName._meta.db_table not in connection.introspection.table_names():
        raise CommandError("The database is not ready. Run ghgportal migrate and ghgportal load_factors.")
    by = Person.objects.admins().filter(email__iexact=options.by).first()
    if by is None:
        raise CommandError(f"--by: no admin has the address {options.by}.")
    origin = Edition(table=options.table).defaults().order_by("applies_from", "-shipped", "published_at").last()
    if origin is None:
        raise CommandError("This table has no edition to start from. Run ghgportal load_factors.")
    reading = read_file(options, inherited_rows(origin), RememberedName.recall(PURPOSE))
    details = {name: getattr(options, name) for name in ("title", "source", "applies_from", "remove_missing")}
    try:
        with transaction.atomic():
            draft = make_draft(origin, reading, by, **details)
            if options.publish:
                publish(draft, by)
    except ValidationError as error:
        faults = [f"--{name.replace('_', '-')}: {' '.join(why)}" for name, why in error.message_dict.items()]
        raise CommandError("\n".join(faults)) from None
    except InvalidRows as error:
        faults = [problem.describe(origin.spec) for problem in error.problems]
        raise CommandError("\n".join(faults)) from None
    return _summary(draft, options.publish)


def _summary(draft: Edition, published: bool) -> str:
    done = "Published" if published else "Made the draft"
    counts = Counter(change.kind for change in compare(draft))
    changes = f"{counts['changed']} changed, {counts['added']} added, {counts['removed']} removed"
    page = reverse("admin:factors_edition_review", args=[draft.pk])
    return f"{done} “{draft}”: {changes}. See {page}"
