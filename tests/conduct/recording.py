"""A trial that is run through its record."""

from datetime import date, timedelta

import trialsim

DATA = {
    "complete": True,
    "columns": {
        "patient": "id",
        "level": "level",
        "toxicity": "dlt",
        "efficacy": "response",
        "first_dose": "start",
    },
    **{"dlt": ["yes"], "no_dlt": ["no"], "response": ["yes"], "no_response": ["no"]},
    **{"not_evaluable": ["NE"], "pending": ["review"]},
}
CELLS = {
    "N": "no,no",
    "E": "no,yes",
    "T": "yes,no",
    "B": "yes,yes",
    "?": ",",
    "L": "NE,NE",
    "R": "review,no",
}


class RealTrial:
    """Its study has no scenario. Each cohort is dosed on one day, 60 days after the last."""

    def __init__(self, folder, design="boin", **trial):
        self.folder, self.record, self.patients, self.day = (
            folder,
            folder / "record",
            [],
            date(2020, 1, 6),
        )
        self.study = {
            "edition": 2,
            "doses": [10, 20, 40, 80],
            "unit": "mg",
            "targets": {"toxicity": 0.3},
            "trial": {"patients": 18, **trial},
            "designs": {"d": design if isinstance(design, dict) else {"type": design}},
            "data": DATA,
        }

    def dose(self, level, letters, stage="escalation"):
        self.patients += [[level, letter, self.day, stage] for letter in letters]
        self.day += timedelta(1 if "?" in letters else 60)

    def export(self):
        has_stage = "stage" in self.study["data"]["columns"]
        rows = (
            f"P{number},{level},{CELLS[letter]},{day}{f',{stage}' if has_stage else ''}\n"
            for number, (level, letter, day, stage) in enumerate(self.patients, start=1)
        )
        head = f"id,level,dlt,response,start{',stage' if has_stage else ''}\n"
        (path := self.folder / "export.csv").write_text(head + "".join(rows))
        return path

    def ask(self, **more):
        return trialsim.next_dose(
            self.study, "d", data=self.export(), as_of=self.day, record=self.record, **more
        )

    def decide(self, **decision):
        return trialsim.decide(self.record, **{"reason": "The committee thought so.", **decision})

    def add_a_dose(self):
        self.study |= {"doses": [10, 20, 30, 40, 80], "levels": [1, 2, 2.5, 3, 4]}

    def with_an_expansion(self):
        self.study["trial"]["expansion"] = {"patients_per_arm": 9}
        stages = {"escalation": ["escalation"], "expansion": ["expansion"]}
        self.study["data"] = DATA | {"columns": DATA["columns"] | {"stage": "stage"}} | stages
        return self
