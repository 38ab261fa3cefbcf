"""Stands in for the tutorial's experts: python -m tests.support.scripted_panel

Each judge is a rule that calls a report simulated when a figure is outside the range that it is used to. All
are marked as scripted, so the results and the dossier say so.
"""

import os

# For each judge, the usual calls in a day and the usual average wait.
USUAL = [
    ((155, 180), (1.4, 2.8)),
    ((150, 185), (1.6, 2.4)),
    ((158, 178), (1.2, 3.2)),
    ((145, 190), (1.7, 2.3)),
    ((152, 182), (1.5, 2.6)),
]


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "simval_site.settings"
    import django

    django.setup()
    from reviews.models import Expert, Judgment, Round
    from reviews.records.report import FiguresPart
    from reviews.rounds.session.answering import hand_in, save_judgment

    Expert.objects.update(scripted=True)
    round = Round.objects.get()
    for seat, ranges in zip(round.seats.all(), USUAL, strict=True):
        answered = Judgment.objects.filter(seat=seat).values("report")
        for each in round.reports.exclude(number__in=answered):
            [figures] = [part.figures for part in each.report().parts if isinstance(part, FiguresPart)]
            cues = []
            for figure, (low, high) in zip(figures, ranges, strict=True):
                if not low <= float(figure.text) <= high:
                    cues.append(figure.cue)
            call = "simulated" if cues else "real"
            save_judgment(Judgment(seat=seat, report=each.number, call=call, confidence=2, cues=cues))
        hand_in(seat)


if __name__ == "__main__":
    main()
