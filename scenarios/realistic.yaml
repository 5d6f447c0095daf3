# A made-up first-in-human trial, planned as a real one would be. docs/tutorial.md goes through it.
edition: 2
name: Phase I/II trial of an oral kinase inhibitor

objectives:
  - Choose the design that most often finds the dose with the best chance of a response without a DLT.
  - It should overdose few patients, and stop early if the drug is too toxic or does not work.
assumptions: >
  The starting dose is a tenth of the severely toxic dose in rats. Drugs of this class often reach a
  plateau of response below their MTD. Three sites expect to enrol three patients a month between them.

doses: [12.5, 25, 50, 100, 150, 200]
unit: mg
levels: [-1, 1, 2, 3, 4, 5]   # level -1 is a fallback

targets:
  toxicity: 0.25              # the DLT rate at the MTD
  overdose: 0.35
  success_floor: 0.15         # a dose with fewer responses without a DLT is never right

trial:
  patients: 45
  cohort_size: 3
  min_evaluable: [1, 1, 1, 3, 3, 3]   # from 100 mg, three evaluable patients open the next dose
  days_between_patients: 10
  toxicity_window_days: 21
  efficacy_window_days: 84
  wait_for: toxicity          # a new cohort does not wait for responses
  dropout: 0.05
  replace_dropouts: true

scenarios:
  expected:
    reason: What the animal data and the drug's class suggest.
    toxicity: [0.01, 0.03, 0.07, 0.14, 0.25, 0.42]
    efficacy: [0.04, 0.08, 0.18, 0.32, 0.48, 0.55]
  early plateau:
    reason: The target is saturated at 50 mg, so more drug only adds toxicity.
    toxicity: [0.01, 0.03, 0.07, 0.16, 0.27, 0.42]
    efficacy: [0.08, 0.20, 0.45, 0.45, 0.45, 0.45]
  peak:
    reason: Interruptions at high doses lower the exposure, and with it the response.
    toxicity: [0.01, 0.03, 0.06, 0.12, 0.22, 0.38]
    efficacy: [0.05, 0.12, 0.28, 0.50, 0.35, 0.25]
  all safe:
    reason: Patients tolerate far more than the animals did.
    toxicity: [0.01, 0.01, 0.02, 0.04, 0.07, 0.12]
    efficacy: [0.02, 0.05, 0.10, 0.20, 0.35, 0.52]
  low MTD:
    reason: Patients are more sensitive than the animals were.
    toxicity: [0.04, 0.11, 0.24, 0.42, 0.55, 0.66]
    efficacy: [0.10, 0.22, 0.42, 0.50, 0.55, 0.58]
  toxic start:
    reason: Only the fallback dose is tolerable.
    toxicity: [0.22, 0.42, 0.55, 0.65, 0.72, 0.80]
    efficacy: [0.35, 0.42, 0.48, 0.52, 0.55, 0.58]
  all toxic:
    reason: The trial should stop soon, with no dose.
    toxicity: [0.45, 0.55, 0.62, 0.70, 0.76, 0.82]
    efficacy: [0.20, 0.28, 0.36, 0.42, 0.46, 0.50]
  inactive:
    reason: The drug does not work, so no dose should go forward.
    toxicity: [0.01, 0.03, 0.07, 0.14, 0.25, 0.42]
    efficacy: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06]

plausible:                    # the truths that `stress` searches and `survey` samples
  start_toxicity: 0.1
  toxicity_step: 0.25
  best_efficacy: 0.3
  margin: 0.05

designs:
  robust: {type: robust_lord}
  lord: {type: adaptive_lord, futility_floor: 0.2}
  boin12: {type: boin12, efficacy_floor: 0.2}
  3+3: {type: three_plus_three}

replicates: 2000
