import pytest
from django.db import connection

from ghgportal.core.sequences import skip_ids_in_history
from ghgportal.projects import workflow


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite remakes a table to alter it.")
def test_a_remade_table_does_not_hand_out_the_id_of_a_deleted_draft(make_version, people):
    kept = make_version()
    deleted = make_version()
    deleted_id = deleted.pk
    workflow.delete_draft(people.officer, deleted)
    with connection.cursor() as cursor:
        cursor.execute("UPDATE sqlite_sequence SET seq = %s WHERE name = 'projects_version'", [kept.pk])
    skip_ids_in_history("default")
    assert make_version().pk == deleted_id + 1
