# A trialsim study. Run it with: trialsim run study.yaml --out results
# Only doses, trial.patients, scenarios and designs are required.
edition: 2                   # the current defaults; a study keeps its edition
name: My dose-finding study

doses: [5, 10, 20, 40, 80, 160]
unit: mg
# levels: [-1, 1, 2, 3, 4, 5]  # the protocol's own numbers; one below 1 is a fallback
dose_scale: log              # the model is linear in log dose; or: linear

targets:
  toxicity: 0.25             # the toxicity rate at the maximum tolerated dose (MTD)
  neutral: 0.5               # the rate of neither outcome at the minimum effective dose (MinED)

trial:
  patients: 48
  cohort_size: 3
  days_between_patients: 10  # on average, while enrolment is open
  toxicity_window_days: 28
  efficacy_window_days: 28
  wait_for: both             # the outcomes that a new cohort waits for; or: toxicity, nothing
  # At each dose, the patients through the toxicity window before the next dose opens.
  min_evaluable: [1, 1, 3, 3, 3, 3]

# What might be true. Include what you fear as well as what you hope.
scenarios:
  # Logit intercept and slope of efficacy given no toxicity, then of toxicity, in log dose.
  A: {theta: [-4.0, 1.3, -7.5, 1.5]}
  # Or each dose's own probabilities, which need not follow the model.
  plateau:
    reason: The target may be saturated at 20 mg.   # printed in the report
    toxicity: [0.02, 0.04, 0.08, 0.15, 0.25, 0.45]
    efficacy: [0.10, 0.30, 0.55, 0.55, 0.55, 0.55]
  # Or many truths at random:
  # any plateau: {random: plateau, count: 100}
  too toxic:
    toxicity: [0.50, 0.55, 0.60, 0.70, 0.80, 0.90]
    efficacy: [0.20, 0.30, 0.40, 0.50, 0.60, 0.70]

# The other types are three_plus_three, rolling_six, boin, mtpi2, i3_plus_3, table, crm, blrm,
# uboin, efftox, penalized, equal and fixed_lord.
designs:
  robust:                    # most often right, over many shapes of curve
    type: robust_lord
    efficacy_floor: 0.2      # a dose with fewer responses is not worth selecting
  lord:                      # learns two logistic curves best
    type: adaptive_lord
    criterion: D             # D learns the whole curves; c learns the best dose
    restriction: mtd         # doses up to the MTD; or window: from the MinED to the MTD
    startup: 12              # patients on the random walk first
  walk: {type: rwr}
  boin12: {type: boin12}

replicates: 1000
seed: 1
