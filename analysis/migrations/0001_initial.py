import analysis.models.fields
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Blob',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='Study',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('slug', models.SlugField(max_length=60, unique=True)),
                ('name', models.CharField(max_length=200)),
                ('purpose', models.TextField(max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)], verbose_name='intended use')),
                ('conditions', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)], verbose_name='range of conditions')),
                ('period_noun', models.CharField(default='day', max_length=30, verbose_name='one period is a')),
                ('alpha', models.FloatField(default=0.05, validators=[django.core.validators.MinValueValidator(0.001), django.core.validators.MaxValueValidator(0.25)])),
                ('beta', models.FloatField(default=0.05, validators=[django.core.validators.MinValueValidator(0.001), django.core.validators.MaxValueValidator(0.25)])),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                'verbose_name_plural': 'studies',
                'ordering': ['name', 'id'],
            },
        ),
        migrations.CreateModel(
            name='DataFile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=255)),
                ('size', models.BigIntegerField()),
                ('sha256', models.CharField(max_length=64)),
                ('reading', analysis.models.fields.DocumentField(blank=True, default=dict)),
                ('notes', analysis.models.fields.DocumentField(blank=True, default=list)),
                ('outline', analysis.models.fields.DocumentField(blank=True, default=dict)),
                ('content', models.ForeignKey(on_delete=django.db.models.deletion.RESTRICT, related_name='+', to='analysis.blob')),
                ('table', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='+', to='analysis.blob')),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='files', to='analysis.study')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Measure',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(max_length=200)),
                ('label', models.CharField(max_length=200)),
                ('unit', models.CharField(blank=True, max_length=30)),
                ('decimals', models.PositiveSmallIntegerField(default=1, validators=[django.core.validators.MaxValueValidator(10)])),
                ('step', models.FloatField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1e-10)], verbose_name='round to multiples of')),
                ('primary', models.BooleanField(default=True)),
                ('tolerance_low', models.FloatField(blank=True, null=True)),
                ('tolerance_high', models.FloatField(blank=True, null=True)),
                ('tolerance_is_percent', models.BooleanField(default=False)),
                ('tolerance_set_at', models.DateTimeField(blank=True, null=True)),
                ('target', models.FloatField(blank=True, null=True)),
                ('target_is_one_period', models.BooleanField(default=False)),
                ('expected_low', models.FloatField(blank=True, null=True)),
                ('expected_high', models.FloatField(blank=True, null=True)),
                ('expected_set_at', models.DateTimeField(blank=True, null=True)),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='measures', to='analysis.study')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Job',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=400)),
                ('task', models.CharField(max_length=200)),
                ('arguments', analysis.models.fields.DocumentField()),
                ('back_url', models.TextField()),
                ('progress', models.FloatField(default=0)),
                ('heard_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('next_url', models.TextField(blank=True)),
                ('error', models.TextField(blank=True)),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='jobs', to='analysis.study')),
            ],
        ),
        migrations.CreateModel(
            name='Event',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('at', models.DateTimeField()),
                ('actor', models.CharField(max_length=200)),
                ('action', models.CharField(max_length=60)),
                ('details', analysis.models.fields.DocumentField()),
                ('digest', models.CharField(max_length=64)),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='events', to='analysis.study')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='Detail',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(max_length=200)),
                ('label', models.CharField(max_length=200)),
                ('unit', models.CharField(blank=True, max_length=30)),
                ('decimals', models.PositiveSmallIntegerField(default=1, validators=[django.core.validators.MaxValueValidator(10)])),
                ('step', models.FloatField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1e-10)], verbose_name='round to multiples of')),
                ('kind', models.CharField(choices=[('breakdown', 'Breakdown'), ('context', 'Context')], max_length=10)),
                ('axis_label', models.CharField(blank=True, max_length=200)),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='details', to='analysis.study')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.AddField(
            model_name='blob',
            name='study',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='blobs', to='analysis.study'),
        ),
        migrations.CreateModel(
            name='Version',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('changes', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)], verbose_name='what changed')),
                ('paired', models.BooleanField(default=False, verbose_name="driven by each real period's recorded inputs")),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='versions', to='analysis.study')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Dataset',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('real', 'Real data'), ('simulated', 'Model output'), ('supporting', 'Supporting table')], max_length=12)),
                ('use', models.CharField(blank=True, choices=[('calibration', 'Used for calibration'), ('validation', 'Held back for validation')], max_length=12)),
                ('name', models.CharField(max_length=255)),
                ('origin', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('recipe', analysis.models.fields.DocumentField(blank=True, default=dict)),
                ('notes', analysis.models.fields.DocumentField(blank=True, default=list)),
                ('fingerprint', models.CharField(blank=True, max_length=64)),
                ('period_count', models.PositiveIntegerField(default=0)),
                ('draft', analysis.models.fields.DocumentField(blank=True, default=dict)),
                ('created_by', models.CharField(max_length=200)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('ready_at', models.DateTimeField(blank=True, null=True)),
                ('retired_at', models.DateTimeField(blank=True, null=True)),
                ('files', models.ManyToManyField(related_name='datasets', to='analysis.datafile')),
                ('period_data', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='+', to='analysis.blob')),
                ('replaces', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='successors', to='analysis.dataset')),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='datasets', to='analysis.study')),
                ('version', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='datasets', to='analysis.version')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Check',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('kind', models.CharField(max_length=30)),
                ('title', models.CharField(max_length=400)),
                ('settings', analysis.models.fields.DocumentField()),
                ('seed', models.BigIntegerField()),
                ('inputs', analysis.models.fields.DocumentField()),
                ('result', analysis.models.fields.DocumentField()),
                ('verdict', models.CharField(max_length=40)),
                ('outlook', models.CharField(max_length=5)),
                ('headline', models.TextField(blank=True)),
                ('explanation', analysis.models.fields.DocumentField()),
                ('created_by', models.CharField(max_length=200)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('replaces', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='reruns', to='analysis.check')),
                ('datasets', models.ManyToManyField(related_name='checks', to='analysis.dataset')),
                ('measure', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='checks', to='analysis.measure')),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='checks', to='analysis.study')),
                ('version', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='checks', to='analysis.version')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='BlobChunk',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('start', models.BigIntegerField()),
                ('content', models.BinaryField()),
                ('blob', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='chunks', to='analysis.blob')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('blob', 'start'), name='one_chunk_at_an_offset')],
            },
        ),
        migrations.CreateModel(
            name='Member',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('role', models.CharField(choices=[('modeller', 'Modeller'), ('admin', 'Admin')], max_length=10)),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='memberships', to=settings.AUTH_USER_MODEL)),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='members', to='analysis.study')),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(fields=('study', 'user'), name='one_role_in_a_study')],
            },
        ),
        migrations.AddConstraint(
            model_name='measure',
            constraint=models.UniqueConstraint(fields=('study', 'key'), name='one_measure_for_a_key'),
        ),
        migrations.AddConstraint(
            model_name='measure',
            constraint=models.CheckConstraint(condition=models.Q(('tolerance_low__lt', models.F('tolerance_high'))), name='tolerance_in_order', violation_error_message='The lower limit of the tolerance must be below the upper.'),
        ),
        migrations.AddConstraint(
            model_name='event',
            constraint=models.UniqueConstraint(fields=('study', 'number'), name='one_event_with_a_number'),
        ),
        migrations.AddConstraint(
            model_name='detail',
            constraint=models.UniqueConstraint(fields=('study', 'kind', 'key'), name='one_detail_for_a_key'),
        ),
        migrations.AddConstraint(
            model_name='version',
            constraint=models.UniqueConstraint(fields=('study', 'name'), name='one_version_with_a_name', violation_error_message='The study already has a version with this name.'),
        ),
        migrations.AddConstraint(
            model_name='check',
            constraint=models.UniqueConstraint(fields=('study', 'number'), name='one_check_with_a_number'),
        ),
    ]
