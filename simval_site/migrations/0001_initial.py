import analysis.models.fields
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('analysis', '0001_initial'),
        ('reviews', '0001_initial'),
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
        migrations.CreateModel(
            name='Dossier',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('decision', models.CharField(choices=[('accepted', 'Accepted for the intended use'), ('accepted-with-limits', 'Accepted with limits'), ('not-accepted', 'Not accepted')], max_length=20)),
                ('reasons', models.TextField(max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('beyond_evidence', analysis.models.fields.DocumentField(blank=True, default=list)),
                ('covers', models.PositiveIntegerField()),
                ('named', models.BooleanField(default=False)),
                ('paper', models.CharField(choices=[('A4', 'A4'), ('Letter', 'Letter')], default='A4', max_length=6)),
                ('sha256', models.CharField(max_length=64)),
                ('misprints', analysis.models.fields.DocumentField(blank=True, default=list)),
                ('issued_by', models.CharField(max_length=200)),
                ('issued_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('withdrawn_by', models.CharField(blank=True, max_length=200)),
                ('withdrawn_at', models.DateTimeField(blank=True, null=True)),
                ('content', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='+', to='analysis.blob')),
                ('named_experts', models.ManyToManyField(blank=True, related_name='named_in', to='reviews.expert')),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='dossiers', to='analysis.study')),
                ('version', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='dossiers', to='analysis.version')),
            ],
            options={
                'ordering': ['number'],
                'constraints': [models.UniqueConstraint(fields=('study', 'number'), name='one_dossier_with_a_number'), models.CheckConstraint(condition=models.Q(models.Q(('content', None), ('withdrawn_at__isnull', False)), models.Q(('content__isnull', False), ('withdrawn_at', None)), _connector='OR'), name='stored_until_withdrawn')],
            },
        ),
    ]
