name: Dose-finding study
doses: [10.0, 20.0, 40.0]
unit: ''
dose_scale: log
targets: {toxicity: 0.2, neutral: 0.2, success_floor: 0.0}
trial:
  patients: 12
  cohort_size: 3
  start_level: 1
  accrual: poisson
  days_between_patients: 10.0
  toxicity_window_days: 28.0
  efficacy_window_days: 28.0
  dropout: 0.0
  max_pending: 0
  interim_analyses: []
scenarios:
  table:
    toxicity: [0.1, 0.2, 0.4]
    efficacy: [0.3, 0.5, 0.5]
    odds_ratio: [1.0]
designs:
  lord:
    type: adaptive_lord
    penalty: {logit_sd: 4.0, rise: 4.0, log_rise_sd: 0.8}
    drop_cutoff: 0.95
    drop_min_patients: 3
    misfit_significance: 0.05
    stop_cutoff: 0.99
    startup: 3
    fallback: penalized
    futility_cutoff: 0.9
    solver: swarm
    swarm:
      particles: 16
      iterations: 60
      inertia: [0.6, 0.4]
      relaxation: 1.0
      cognitive: [1.2, 1.2]
      social: [1.8, 1.8]
    polish: true
    tolerance: 0.999
    criterion: D
    restriction: mtd
    allocation: remaining
    caution: 0.4
replicates: 20
seed: 1
