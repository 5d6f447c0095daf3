"""Small studies of every kind, for property tests."""

from hypothesis import strategies as st

from tests.support import make_study

chances = st.sampled_from([0, 0.05, 0.15, 0.3, 0.5, 0.8, 1])


@st.composite
def studies(draw, design):
    doses = draw(st.integers(2, 6))
    rates = st.lists(chances, min_size=doses, max_size=doses)
    scenario = {"toxicity": sorted(draw(rates)), "efficacy": draw(rates), "odds_ratio": 2}
    trial = {
        "cohort_size": draw(st.integers(1, 4)),
        "start_level": draw(st.integers(1, 2)),
        "max_pending": draw(st.sampled_from([0, 0, 2, 6])),
        "dropout": draw(st.sampled_from([0, 0.3])),
        "wait_for": draw(st.sampled_from(["both", "both", "toxicity", "nothing"])),
        "replace_dropouts": draw(st.booleans()),
        "efficacy_seen": draw(st.sampled_from(["at_window_end", "at_onset"])),
        "waiting_list": draw(st.sampled_from([None, 0, 2])),
        "max_per_dose": draw(st.sampled_from([None, None, 6])),
        "efficacy_window_days": draw(st.sampled_from([0, 28, 70])),
    }
    top = {"doses": [2**k for k in range(doses)], "seed": draw(st.integers(0, 99))}
    top["edition"] = draw(st.sampled_from([2, 1]))
    patients = draw(st.integers(1, 36))
    trial["min_evaluable"] = draw(st.sampled_from([1, 3])) if patients > 3 else 1
    return make_study(design, scenario, patients, trial, **top)
