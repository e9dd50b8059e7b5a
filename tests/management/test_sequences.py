import pytest
from django.db import connection

from ghgportal.accounts.models import OperatingUnit
from ghgportal.core import apps


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite remakes tables.")
@pytest.mark.parametrize("forgetting", ["UPDATE sqlite_sequence SET seq = 0", "DELETE FROM sqlite_sequence"])
def test_a_deleted_rows_id_is_not_given_out_again_after_a_migration(forgetting, db):
    deleted = OperatingUnit.objects.create(name="Closed down")
    last = deleted.pk
    deleted.delete()
    apps._before_migrating("default", plan=["a migration"])
    with connection.cursor() as cursor:
        cursor.execute(forgetting)
    apps._after_migrating("default")
    assert OperatingUnit.objects.create(name="New").pk == last + 1
