"""Makes whoever started each project responsible for it, and makes projects and actions searchable."""

from django.db import migrations
from django.db.models import OuterRef, Subquery

from ghgportal.core.search_text import searchable


def name_responsible_officers(apps):
    history = apps.get_model("projects", "HistoricalProject").objects
    projects = apps.get_model("projects", "Project").objects
    of_actions = apps.get_model("projects", "HistoricalAction").objects

    def first_person(entries):
        named = entries.exclude(history_user=None)
        return Subquery(named.order_by("history_date", "history_id").values("history_user")[:1])

    projects.update(responsible=first_person(history.filter(id=OuterRef("pk"))))
    # A program may have made the project in nobody's name.
    projects.filter(responsible=None).update(responsible=first_person(of_actions.filter(project=OuterRef("pk"))))
    # Otherwise the audit log would show the project's next change as a handover.
    history.update(responsible=Subquery(projects.filter(pk=OuterRef("id")).values("responsible")))


def fill_search_text(model, fields, connection):
    rows = [(searchable(*texts), pk) for pk, *texts in model.objects.values_list("pk", *fields)]
    with connection.cursor() as cursor:
        cursor.executemany(f"UPDATE {model._meta.db_table} SET search_text = %s WHERE id = %s", rows)


def fill(apps, schema_editor):
    connection = schema_editor.connection
    name_responsible_officers(apps)
    fill_search_text(apps.get_model("projects", "Project"), ("name", "number", "location"), connection)
    fill_search_text(apps.get_model("projects", "Action"), ("name", "location"), connection)
    # A restore runs every migration in one transaction, and PostgreSQL alters no table while its checks are pending.
    if connection.vendor == "postgresql":
        connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [("projects", "0008_responsible_officer_and_search")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
