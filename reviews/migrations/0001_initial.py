import analysis.models.fields
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('analysis', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Assumption',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('kind', models.CharField(choices=[('structural', 'Structural'), ('data', 'Data')], default='structural', max_length=10)),
                ('statement', models.TextField(max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('source', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('status', models.CharField(choices=[('untested', 'Untested'), ('inconclusive', 'Inconclusive'), ('supported', 'Supported'), ('simplification', 'Accepted simplification'), ('contradicted', 'Contradicted'), ('withdrawn', 'Withdrawn')], default='untested', max_length=14)),
                ('evidence', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='assumptions', to='analysis.study')),
                ('tested_by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='assumptions', to='analysis.check')),
                ('versions', models.ManyToManyField(blank=True, related_name='+', to='analysis.version')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='ChecklistEntry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('item', models.CharField(choices=[('code-review', 'Independent code review'), ('logic-diagram', 'Logic diagram'), ('inputs-echoed', 'Inputs echoed'), ('animation', 'Animation watched'), ('trace', 'Trace read'), ('documentation', 'Documentation')], max_length=20)),
                ('done_by', models.CharField(max_length=200)),
                ('done_on', models.DateField(default=django.utils.timezone.localdate)),
                ('note', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('recorded_by', models.CharField(max_length=200)),
                ('version', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='checklist', to='analysis.version')),
            ],
            options={
                'verbose_name_plural': 'checklist entries',
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Expert',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('name', models.CharField(max_length=200)),
                ('role', models.CharField(blank=True, max_length=200)),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('scripted', models.BooleanField(default=False)),
                ('erased_at', models.DateTimeField(blank=True, null=True)),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='experts', to='analysis.study')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='Finding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('title', models.CharField(max_length=200)),
                ('severity', models.CharField(blank=True, choices=[('minor', 'Minor'), ('major', 'Major'), ('critical', 'Critical')], max_length=8)),
                ('status', models.CharField(choices=[('open', 'Open'), ('fixed', 'Fixed'), ('accepted', 'Accepted as a limitation'), ('dismissed', 'Dismissed')], default='open', max_length=9)),
                ('reason', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('decided_by', models.CharField(blank=True, max_length=200)),
                ('decided_at', models.DateTimeField(blank=True, null=True)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('fixed_in', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='fixes', to='analysis.version')),
                ('measure', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='findings', to='analysis.measure')),
                ('merged_into', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='duplicates', to='reviews.finding')),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='findings', to='analysis.study')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='FindingSource',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(max_length=400)),
                ('kind', models.CharField(choices=[('comment', 'Comment'), ('debrief', 'Debrief'), ('review', 'Review comment'), ('check', 'Failed check'), ('modeller', 'Modeller’s note')], max_length=8)),
                ('text', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('about', models.TextField(blank=True)),
                ('written_by', models.CharField(blank=True, max_length=200)),
                ('report', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('report_source', models.CharField(blank=True, max_length=9)),
                ('call', models.CharField(blank=True, max_length=9)),
                ('cues', analysis.models.fields.DocumentField(blank=True, default=list)),
                ('topic', models.CharField(blank=True, max_length=64)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('expert', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='+', to='reviews.expert')),
                ('failed_check', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='+', to='analysis.check')),
                ('finding', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='sources', to='reviews.finding')),
                ('first_finding', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='own_sources', to='reviews.finding')),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='analysis.study')),
                ('version', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='+', to='analysis.version')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='FindingMessage',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('written_by', models.CharField(blank=True, max_length=200)),
                ('text', models.TextField(max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('unread', models.BooleanField(default=False)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('source', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='messages', to='reviews.findingsource')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Review',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('state', models.CharField(choices=[('draft', 'Draft'), ('open', 'Open'), ('closed', 'Closed')], default='draft', max_length=6)),
                ('report_count', models.PositiveSmallIntegerField(default=3, validators=[django.core.validators.MaxValueValidator(10)], verbose_name='reports to show')),
                ('briefing', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('showing', analysis.models.fields.DocumentField(blank=True, default=dict)),
                ('scripted', models.BooleanField(default=False)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('opened_at', models.DateTimeField(blank=True, null=True)),
                ('closed_at', models.DateTimeField(blank=True, null=True)),
                ('assumptions', models.ManyToManyField(blank=True, related_name='reviews', to='reviews.assumption')),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='reviews', to='analysis.study')),
                ('version', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='reviews', to='analysis.version')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='ReviewSeat',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('token', models.CharField(default=analysis.models.fields.new_token, max_length=32, unique=True)),
                ('added_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('revoked_at', models.DateTimeField(blank=True, null=True)),
                ('handed_in_at', models.DateTimeField(blank=True, null=True)),
                ('invited_at', models.DateTimeField(blank=True, null=True)),
                ('reminded_at', models.DateTimeField(blank=True, null=True)),
                ('emailed_token', models.CharField(blank=True, max_length=32)),
                ('revealed_at', models.DateTimeField(blank=True, null=True)),
                ('excluded_because', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('unblinded_because', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('expert', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='review_seats', to='reviews.expert')),
                ('review', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='seats', to='reviews.review')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.AddField(
            model_name='findingsource',
            name='review_seat',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='said', to='reviews.reviewseat'),
        ),
        migrations.CreateModel(
            name='AnswerSheet',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('page', models.CharField(max_length=20)),
                ('content', analysis.models.fields.DocumentField(blank=True, default=list)),
                ('browser', models.CharField(blank=True, max_length=64)),
                ('final', models.BooleanField(default=True)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('seat', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='sheets', to='reviews.reviewseat')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Round',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('state', models.CharField(choices=[('draft', 'Draft'), ('open', 'Open'), ('closed', 'Closed')], default='draft', max_length=6)),
                ('real_count', models.PositiveSmallIntegerField(default=20, validators=[django.core.validators.MinValueValidator(2), django.core.validators.MaxValueValidator(200)], verbose_name='real reports')),
                ('simulated_count', models.PositiveSmallIntegerField(default=20, validators=[django.core.validators.MinValueValidator(2), django.core.validators.MaxValueValidator(200)], verbose_name='simulated reports')),
                ('practice_count', models.PositiveSmallIntegerField(default=0, validators=[django.core.validators.MaxValueValidator(3)])),
                ('split_disclosed', models.BooleanField(default=False)),
                ('alpha', models.FloatField(default=0.05, validators=[django.core.validators.MinValueValidator(0.001), django.core.validators.MaxValueValidator(0.25)])),
                ('margin', models.FloatField(default=0.15, validators=[django.core.validators.MinValueValidator(0.01), django.core.validators.MaxValueValidator(0.3)])),
                ('briefing', models.TextField(blank=True, max_length=10000, validators=[django.core.validators.MaxLengthValidator(10000)])),
                ('accepted_flags', analysis.models.fields.DocumentField(blank=True, default=dict)),
                ('fingerprint', models.CharField(blank=True, max_length=64)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('opened_at', models.DateTimeField(blank=True, null=True)),
                ('closed_at', models.DateTimeField(blank=True, null=True)),
                ('score', analysis.models.fields.DocumentField(blank=True, default=dict)),
                ('verdict', models.CharField(blank=True, max_length=20)),
                ('scripted', models.BooleanField(default=False)),
                ('real', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='rounds', to='analysis.dataset')),
                ('study', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='rounds', to='analysis.study')),
                ('version', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='rounds', to='analysis.version')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='DeckReport',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveSmallIntegerField()),
                ('practice_source', models.CharField(blank=True, max_length=9)),
                ('content', analysis.models.fields.DocumentField()),
                ('round', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='reports', to='reviews.round')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='Seal',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('salt', models.CharField(max_length=32)),
                ('design', analysis.models.fields.DocumentField()),
                ('round', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='seal', to='reviews.round')),
            ],
        ),
        migrations.CreateModel(
            name='Seat',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('token', models.CharField(default=analysis.models.fields.new_token, max_length=32, unique=True)),
                ('added_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('revoked_at', models.DateTimeField(blank=True, null=True)),
                ('handed_in_at', models.DateTimeField(blank=True, null=True)),
                ('invited_at', models.DateTimeField(blank=True, null=True)),
                ('reminded_at', models.DateTimeField(blank=True, null=True)),
                ('emailed_token', models.CharField(blank=True, max_length=32)),
                ('order', analysis.models.fields.DocumentField(blank=True, default=list)),
                ('excluded_because', models.TextField(blank=True, max_length=10000)),
                ('seen_because', models.TextField(blank=True, max_length=10000)),
                ('expert', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='seats', to='reviews.expert')),
                ('round', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='seats', to='reviews.round')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Judgment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('report', models.PositiveSmallIntegerField()),
                ('call', models.CharField(choices=[('real', 'Real'), ('simulated', 'Simulated')], max_length=9)),
                ('confidence', models.PositiveSmallIntegerField(blank=True, choices=[(1, 'Guessing'), (2, 'Fairly sure'), (3, 'Certain')], null=True)),
                ('cues', analysis.models.fields.DocumentField(blank=True, default=list)),
                ('comment', models.TextField(blank=True, max_length=10000)),
                ('seconds', models.FloatField(blank=True, null=True)),
                ('browser', models.CharField(blank=True, max_length=64)),
                ('entered_by', models.CharField(blank=True, max_length=200)),
                ('final', models.BooleanField(default=True)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('seat', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='judgments', to='reviews.seat')),
            ],
        ),
        migrations.AddField(
            model_name='findingsource',
            name='seat',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='said', to='reviews.seat'),
        ),
        migrations.CreateModel(
            name='Debrief',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('report', models.PositiveSmallIntegerField()),
                ('text', models.TextField(max_length=10000)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('seat', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='debriefs', to='reviews.seat')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='SensitivityQuestion',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('cause', models.CharField(max_length=200)),
                ('effect', models.CharField(max_length=200)),
                ('review', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='questions', to='reviews.review')),
                ('tested_by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='questions', to='analysis.check')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='StoredLayout',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('layout', analysis.models.fields.DocumentField()),
                ('study', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='analysis.study')),
            ],
        ),
        migrations.AddConstraint(
            model_name='assumption',
            constraint=models.UniqueConstraint(fields=('study', 'number'), name='one_assumption_with_a_number'),
        ),
        migrations.AddConstraint(
            model_name='checklistentry',
            constraint=models.UniqueConstraint(fields=('version', 'item'), name='one_entry_for_an_item'),
        ),
        migrations.AddConstraint(
            model_name='expert',
            constraint=models.UniqueConstraint(fields=('study', 'number'), name='one_expert_with_a_number'),
        ),
        migrations.AddConstraint(
            model_name='expert',
            constraint=models.UniqueConstraint(condition=models.Q(('erased_at', None)), fields=('study', 'name'), name='one_expert_with_a_name', violation_error_message='The study already has an expert with this name.'),
        ),
        migrations.AddConstraint(
            model_name='finding',
            constraint=models.UniqueConstraint(fields=('study', 'number'), name='one_finding_with_a_number'),
        ),
        migrations.AddConstraint(
            model_name='finding',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('fixed_in__isnull', False), ('status', 'fixed')), models.Q(models.Q(('status', 'fixed'), _negated=True), ('fixed_in', None)), _connector='OR'), name='fixed_in_a_version'),
        ),
        migrations.AddConstraint(
            model_name='finding',
            constraint=models.CheckConstraint(condition=models.Q(('reason', ''), ('status__in', ['accepted', 'dismissed']), _negated=True), name='set_aside_with_a_reason'),
        ),
        migrations.AddConstraint(
            model_name='review',
            constraint=models.UniqueConstraint(fields=('study', 'number'), name='one_review_with_a_number'),
        ),
        migrations.AddConstraint(
            model_name='reviewseat',
            constraint=models.UniqueConstraint(fields=('review', 'expert'), name='one_seat_in_a_review'),
        ),
        migrations.AddConstraint(
            model_name='answersheet',
            constraint=models.UniqueConstraint(condition=models.Q(('final', True)), fields=('seat', 'page'), name='one_final_sheet'),
        ),
        migrations.AddConstraint(
            model_name='round',
            constraint=models.UniqueConstraint(fields=('study', 'number'), name='one_round_with_a_number'),
        ),
        migrations.AddConstraint(
            model_name='deckreport',
            constraint=models.UniqueConstraint(fields=('round', 'number'), name='one_report_with_a_number'),
        ),
        migrations.AddConstraint(
            model_name='seat',
            constraint=models.UniqueConstraint(fields=('round', 'expert'), name='one_seat_in_a_round'),
        ),
        migrations.AddIndex(
            model_name='judgment',
            index=models.Index(fields=['seat', 'final', 'report'], name='answered_by_a_seat'),
        ),
        migrations.AddConstraint(
            model_name='judgment',
            constraint=models.UniqueConstraint(condition=models.Q(('final', True)), fields=('seat', 'report'), name='one_final_judgment'),
        ),
        migrations.AddConstraint(
            model_name='judgment',
            constraint=models.CheckConstraint(condition=models.Q(('call__in', ['real', 'simulated'])), name='call_is_a_source'),
        ),
        migrations.AddConstraint(
            model_name='findingsource',
            constraint=models.UniqueConstraint(fields=('study', 'key'), name='one_source_with_a_key'),
        ),
    ]
