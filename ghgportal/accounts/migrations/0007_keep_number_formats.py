"""Someone who is already here keeps their number format, whatever language they go on to choose."""

from django.db import migrations


def keep(apps, schema_editor):
    apps.get_model("accounts", "Person").objects.using(schema_editor.connection.alias).update(has_own_number_format=True)


class Migration(migrations.Migration):
    dependencies = [("accounts", "0006_language")]

    operations = [migrations.RunPython(keep, migrations.RunPython.noop)]
