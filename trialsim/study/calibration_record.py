"""What `calibrate` writes into a study, so that its report can say how it was calibrated."""

from trialsim.fields import Name, Number, Section, Text, Whole


class CalibrationRecord(Section):
    design: Name
    grid: dict[Name, tuple[Text, ...]]
    search: dict[Name, tuple[Number, Number]] | None = None
    limits: tuple[Text, ...] = ()
    objective: Name
    maximize: bool
    smallest_trial: bool
    replicates: Whole
    seed: Whole
    pick: dict[Name, Text]
    confirmed: bool
    rank: Whole = 1  # of the pick; those above it missed a limit on fresh trials
    fingerprint: Text  # of the design, trial and scenarios as they were picked
