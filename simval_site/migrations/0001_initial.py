import analysis.models.fields
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('analysis', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Invitation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('label', models.CharField(max_length=200, verbose_name='who it is for')),
                ('role', models.CharField(choices=[('modeller', 'Modeller'), ('admin', 'Admin')], default='modeller', max_length=10)),
                ('token', models.CharField(default=analysis.models.fields.new_token, max_length=32, unique=True)),
                ('created_by', models.CharField(max_length=200)),
                ('expires_at', models.DateTimeField()),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='invitations', to='analysis.study')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
    ]
