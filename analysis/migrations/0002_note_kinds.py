import analysis.models.fields
from django.db import migrations


class Migration(migrations.Migration):

    dependencies = [
        ('analysis', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='datafile',
            name='note_kinds',
            field=analysis.models.fields.DocumentField(blank=True, default=list),
        ),
    ]
