from pathlib import Path

from otree.api import BaseConstants, BaseGroup, BasePlayer, BaseSubsession, Page, models, widgets

REPORT = Path("report.html").read_text()


class C(BaseConstants):
    NAME_IN_URL = "judging"
    PLAYERS_PER_GROUP = None
    NUM_ROUNDS = 20


class Subsession(BaseSubsession):
    pass


class Group(BaseGroup):
    pass


class Player(BasePlayer):
    call = models.StringField(choices=["real", "simulated"], widget=widgets.RadioSelect)
    confidence = models.IntegerField(choices=[1, 2, 3], widget=widgets.RadioSelect, blank=True)
    cues = models.StringField(blank=True)
    comment = models.LongStringField(blank=True)


class Judge(Page):
    form_model = "player"
    form_fields = ["call", "confidence", "cues", "comment"]

    @staticmethod
    def vars_for_template(player: Player) -> dict[str, str]:
        return {"report": REPORT}


page_sequence = [Judge]
