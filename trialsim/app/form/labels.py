"""A clinician's words for the keys that most users meet. Any other is shown as written."""

_LABELS = {
    "doses": "Doses, rising",
    "log_doses": "Natural logs of the doses",
    "levels": "Level numbers (below 1: a fallback)",
    "edition": "Edition of the defaults (2 for a new trial)",
    "replicates": "Trials in a full run",
    "seed": "Random seed",
    "targets.toxicity": "DLT rate at the MTD",
    "targets.overdose": "Overdose: DLT rate above",
    "targets.neutral": "MinED: rate of neither outcome",
    "targets.efficacy": "Or MinED: response rate",
    "targets.success_floor": "Least useful rate of response without DLT",
    "utility.efficacy_only": "Utility: response, no DLT",
    "utility.both": "Utility: response and DLT",
    "utility.neither": "Utility: neither",
    "utility.toxicity_only": "Utility: DLT, no response",
    "trial.patients": "Patients, at most",
    "trial.start_level": "Starting level",
    "trial.toxicity_window_days": "DLT window (days)",
    "trial.efficacy_window_days": "Response window (days)",
    "trial.wait_for": "A new cohort waits for",
    "trial.dropout": "Share who drop out",
    "trial.max_pending": "Patients who may be pending",
    "trial.min_evaluable": "Evaluable before escalating",
    "trial.max_per_dose": "End at this many on one dose",
    "trial.interim_analyses": "Interim analyses after (patients)",
    "trial.efficacy_seen": "A response is seen",
    "trial.expansion": "Randomized stage",
    "toxicity": "DLT rate at each dose",
    "efficacy": "Response rate at each dose",
    "theta": "θ: intercept and slope of response, then of DLT",
    "random": "Family of curves",
    "count": "Truths drawn",
    "reason": "Why this scenario (for the report)",
    "odds_ratio": "Odds ratio of DLT and response",
    "late_toxicity": "Share of DLTs in the window's second half",
    "guards": "Safety guards",
    "max_levels_down": "Levels down in one step, at most",
    "decisions": "Rows by patients, such as 3: E S D DU",
    "select_when": "End and select a dose when",
    "stop_when": "Stop with no dose when",
    "pending": "Pending patients",
    "startup": "Patients in the start-up",
    "efficacy_floor": "Least useful response rate",
    "toxicity_limit": "Highest acceptable DLT rate",
    "prior_mtd": "Guess of the MTD's level",
    "assumptions": "What the assumptions rest on",
    "data": "The study's data section",
}


def label_of(path: tuple[str, ...]) -> str:
    if known := _LABELS.get(".".join(path)):
        return known
    words = ": ".join(key for key in path if key != "trial").replace("_", " ").replace("mtd", "MTD")
    return words[0].upper() + words[1:]
