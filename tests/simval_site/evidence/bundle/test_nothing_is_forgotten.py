"""A new model or field must go into bundles, or be listed here with the reason why it does not."""

from django.apps import apps

from simval_site.evidence.bundle import lineup_records, panel_records, records

RECORD_OF = {
    "Study": records.StudyRecord,
    "Version": records.VersionRecord,
    "Description": records.DescriptionRecord,
    "Attachment": records.AttachmentRecord,
    "Measure": records.MeasureRecord,
    "Detail": records.DetailRecord,
    "DataFile": records.FileRecord,
    "Dataset": records.DatasetRecord,
    "Check": records.CheckRecord,
    "Event": records.EventRecord,
    "Expert": records.ExpertRecord,
    "Assumption": records.AssumptionRecord,
    "ChecklistEntry": records.ChecklistRecord,
    "Dossier": records.DossierRecord,
    "Round": panel_records.RoundRecord,
    "Seat": panel_records.SeatRecord,
    "Judgment": panel_records.JudgmentRecord,
    "Debrief": panel_records.DebriefRecord,
    "Lineup": lineup_records.LineupRecord,
    "LineupSeat": lineup_records.LineupSeatRecord,
    "Pick": lineup_records.PickRecord,
    "Review": panel_records.ReviewRecord,
    "ReviewSeat": panel_records.ReviewSeatRecord,
    "SensitivityQuestion": panel_records.QuestionRecord,
    "AnswerSheet": panel_records.SheetRecord,
    "Finding": panel_records.FindingRecord,
    "FindingSource": panel_records.FindingSourceRecord,
    "FindingMessage": panel_records.MessageRecord,
}
OTHERWISE = {
    "part of another record": "StoredLayout.layout Seal.salt Seal.design LineupSeal.salt LineupSeal.design",
    "known from its place": "Seal.round Seat.round ReviewSeat.review SensitivityQuestion.review "
    "LineupSeal.lineup LineupSeat.lineup",
    "known from the expert's number": "Judgment.seat Debrief.seat AnswerSheet.seat FindingSource.seat "
    "FindingSource.review_seat FindingSource.lineup_seat Pick.seat",
    "a file itself": "DataFile.content Dataset.period_data Dossier.content Blob.created_at BlobChunk.blob "
    "BlobChunk.start BlobChunk.content Attachment.content",
    "made again on import": "DataFile.table DataFile.outline DeckReport.round DeckReport.number "
    "DeckReport.practice_source DeckReport.content Lineup.showing",
    "only what is closed or ready goes in": "Round.state Lineup.state Review.state Dataset.draft "
    "QuickStart.real QuickStart.simulated QuickStart.answers QuickStart.shown",
    "private": "Expert.email Seat.token Seat.emailed_token ReviewSeat.token ReviewSeat.emailed_token "
    "Judgment.browser AnswerSheet.browser LineupSeat.token LineupSeat.emailed_token Pick.browser",
    "an import sends no email": "FindingMessage.notice",
}
OF_THE_INSTALLATION = {"Member", "Invitation", "Job"}


def test_every_field_is_carried_or_deliberately_left_out():
    ours = [m for m in apps.get_models() if m._meta.app_label in ("analysis", "reviews", "simval_site")]
    not_in_a_record = {
        f"{model.__name__}.{field.name}"
        for model in ours
        if model.__name__ not in OF_THE_INSTALLATION
        for field in (*model._meta.fields, *model._meta.many_to_many)
        if field.name not in ("id", "study", *getattr(RECORD_OF.get(model.__name__), "__struct_fields__", ()))
    }
    assert not_in_a_record == {name for names in OTHERWISE.values() for name in names.split()}
