# The BLRM with a run-in that the R package crmPack works through in its vignettes "Trial
# Definition" and "Trial Analysis" (Sabanés Bové et al. 2019, J Stat Softw 89). The scenarios and
# the limit of 40 patients are ours.
edition: 2
name: A BLRM with a run-in
doses: [1, 3, 9, 20, 30, 45, 60, 80, 100]
unit: mg
targets: {toxicity: 0.3, overdose: 0.35}
trial:
  patients: 40
  start_level: 2
  run_in: {cohort_size: 1, below_dose: 30}
scenarios:
  MTD at 45 mg: {toxicity: [0.01, 0.02, 0.04, 0.09, 0.16, 0.27, 0.42, 0.58, 0.7]}
  MTD at 9 mg: {toxicity: [0.05, 0.12, 0.27, 0.45, 0.55, 0.65, 0.72, 0.8, 0.85]}
  too toxic: {toxicity: [0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.92, 0.95]}
designs:
  blrm:
    type: blrm
    reference_dose: 56
    prior_mean: [-0.85, 1]
    prior_covariance: [[1, -0.5], [-0.5, 1]]
    target_interval: [0.2, 0.35]
    overdose_cutoff: 0.25
    increments:
      - {multiple: 3}
      - {from_dose: 20, multiple: 1.5}
    select_when:
      any:
        - {patients: 20}
        - all: [{cohorts: 3}, {target_probability: 0.5}]
replicates: 2000
