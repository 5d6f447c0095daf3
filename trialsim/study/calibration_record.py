"""What `calibrate` writes into a study, so that its report can say how it was calibrated."""

from trialsim.fields import Name, Number, Section, Text, Whole


class CalibrationRecord(Section):
    """
    Keys:
        design: The design that was calibrated.
        grid: The values that were tried.
        search: The ranges that were searched.
        limits: The limits that a point had to meet.
        objective: The metric that ranked the points.
        maximize: Whether more of it was better.
        smallest_trial: Whether fewer patients came first.
        replicates: The trials of each point in each scenario.
        seed: Their seed.
        pick: The settings that were chosen.
        confirmed: Whether they met the limits on fresh trials.
        rank: Their rank. The points above them missed a limit on fresh trials.
        fingerprint: A hash of the design, the trial and the scenarios, which shows later changes.
    """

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
