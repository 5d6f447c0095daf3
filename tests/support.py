"""What the tests share."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy.special import expit

import trialsim
from trialsim.data.matching import patients_of
from trialsim.data.records import read_outcomes
from trialsim.designs.linking import CompiledDesign
from trialsim.engine.history import history_of
from trialsim.run.cell import Cell
from trialsim.run.replaying import Recorder
from trialsim.study.engine_inputs import context_of

ROOT = Path(__file__).parents[1]
PAPER = ROOT / "scenarios" / "paper.yaml"
LOG_DOSES = np.array([-1.2, -0.23, 0.92, 2.02, 3.0, 3.69, 4.38, 5.08, 5.77])
THETA_A = [0.855, 0.566, -5.768, 1.0]
RISING = {"toxicity": [0.05, 0.12, 0.2, 0.35, 0.5], "efficacy": [0.2, 0.35, 0.5, 0.55, 0.6]}
BUSY_CALENDAR = {"max_pending": 4, "dropout": 0.15, "efficacy_window_days": 60}
# With the ladder [-1, 1, 2, 3, 4], these use every setting of the calendar between them.
LEVELS = [-1, 1, 2, 3, 4]
CALENDARS = {
    "busy": BUSY_CALENDAR,
    "toxicity": {
        "wait_for": "toxicity",
        "efficacy_window_days": 84,
        "cohort_size": [3, 1, 2, 3, 3],
        "dropout": 0.3,
        "replace_dropouts": True,
        "max_per_dose": 12,
        "waiting_list": 1,
    },
    "nothing": {
        "wait_for": "nothing",
        "efficacy_window_days": 60,
        "efficacy_seen": "at_onset",
        "accrual": "uniform",
        "min_evaluable": 2,
        "dropout": 0.2,
        "interim_analyses": [14],
    },
}
REAL_DESIGNS = {
    "lord": {"type": "adaptive_lord"},
    "lord_c_window": {"type": "adaptive_lord", "criterion": "c", "restriction": "window"},
    "lord_waiting": {"type": "adaptive_lord", "fallback": "rwr", "allocation": "chase"},
    "lord_stopping": {"type": "adaptive_lord", "futility_floor": 0.4, "precision": 0.3},
    "rwr": {"type": "rwr"},
    "boin12": {"type": "boin12"},
    "boin12_lots": {"type": "boin12", "ties": "random"},
    "uboin": {"type": "uboin"},
    "efftox": {"type": "efftox"},
    "penalized": {"type": "penalized"},
    "equal": {"type": "equal"},
    "robust": {"type": "robust_lord"},
    "robust_weighted": {"type": "robust_lord", "pending": "weighted"},
    "lord_weighted": {"type": "adaptive_lord", "pending": "weighted"},
    "penalized_weighted": {"type": "penalized", "pending": "weighted"},
    "boin12_weighted": {"type": "boin12", "pending": "weighted"},
    "efftox_weighted": {"type": "efftox", "pending": "weighted"},
    "three_plus_three": {"type": "three_plus_three"},
    "boin": {"type": "boin"},
    "boin_weighted": {"type": "boin", "pending": "weighted"},
    "rolling_six": {"type": "rolling_six"},
    "crm": {"type": "crm"},
    "crm_weighted": {"type": "crm", "pending": "weighted"},
    "blrm": {"type": "blrm"},
    "efftox_guarded": {"type": "efftox", "guards": True},
    "boin12_guarded": {"type": "boin12", "guards": True},
}


def reference(name):
    path = ROOT.parent / "shared" / "reference" / name
    if not path.exists():
        pytest.skip(f"the reference file {name} is not beside this checkout")
    return json.loads(path.read_text()) if path.suffix == ".json" else path


def quoted_and_referenced(quoted, name, key, count):
    """Return loaders of a quoted case, which runs in any clone, and of each in a reference file."""
    from_file = [lambda at=at: reference(name)[key][at] for at in range(count)]
    return pytest.mark.parametrize(
        "load", [lambda: quoted, *from_file], ids=["quoted", *map(str, range(count))]
    )


def study_data(design=None, scenario=None, patients=30, trial=None, **top):
    """One design, "d", under one scenario, "s"."""
    if design and design["type"] == "three_plus_three":  # which has no other cohort size
        trial = {**(trial or {}), "cohort_size": 3}
    doses = {} if "log_doses" in top else {"doses": [10, 20, 40, 80, 160]}
    return {
        **doses,
        "trial": {"patients": patients, **(trial or {})},
        "scenarios": {"s": scenario or RISING},
        "designs": {"d": design or {"type": "rwr"}},
        **top,
    }


def make_study(*args, **kwargs):
    return trialsim.load_study(study_data(*args, **kwargs))


def rule_of(study):
    return study.designs["d"].rule(context_of(study))


def history_from(outcomes, doses=5):
    records = read_outcomes(outcomes)
    return history_of(patients_of(records, [row.level - 1 for row in records.rows], None), doses)


def only(dataset):
    return dataset.isel(scenario=0, design=0)


def information(theta, doses, weights):
    """Sum the trinomial's Fisher information from numerical derivatives, with no block formula."""

    def chances(parameters, dose):
        efficacy = expit(parameters[0] + parameters[1] * dose)
        toxicity = expit(parameters[2] + parameters[3] * dose)
        return np.array([(1 - efficacy) * (1 - toxicity), efficacy * (1 - toxicity), toxicity])

    matrix = np.zeros((4, 4))
    for dose, weight in zip(doses, weights, strict=True):
        jacobian = gradient(lambda parameters, dose=dose: chances(parameters, dose), theta)
        matrix += weight * jacobian / chances(theta, dose) @ jacobian.T
    return matrix


def gradient(function, at, step=1e-5):
    at = np.asarray(at, dtype=float)
    steps = step * np.eye(len(at))
    return np.array([(function(at + e) - function(at - e)) / (2 * step) for e in steps])


def obd_by_root(theta):
    from scipy.optimize import brentq

    def balance(d):
        return theta[1] * expit(-theta[0] - theta[1] * d) - theta[3] * expit(
            theta[2] + theta[3] * d
        )

    return brentq(balance, -100, 100, xtol=1e-14)


def quick_rule(cell):
    """Let the uncompiled loop ask the compiled design, so that many trials can be watched."""
    return cell.design_context.wrapped(CompiledDesign(cell.design_rule()))


def watched_trials(study, replicates):
    """Yield each trial's row and its decisions, as (history seen, decision, scores)."""
    cell = Cell.of(study, "s", "d", {})
    for replicate in range(replicates):
        recorder = Recorder(quick_rule(cell))
        row = cell.simulate(replicate, 1, cell.workspace(), recorder)[0]
        yield row, recorder.steps
