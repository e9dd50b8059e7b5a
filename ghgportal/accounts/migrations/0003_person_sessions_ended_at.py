from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("accounts", "0002_person_link_made_at")]
    operations = [migrations.AddField("person", "sessions_ended_at", models.DateTimeField(editable=False, null=True))]
