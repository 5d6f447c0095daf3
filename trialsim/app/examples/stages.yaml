edition: 2
name: Dose optimization in two stages
doses: [3, 10, 30, 60, 120]
unit: mg
targets: {toxicity: 0.25}
trial:
  patients: 30
  days_between_patients: 7
  efficacy_window_days: 63
  wait_for: toxicity
  min_evaluable: [1, 1, 3, 3, 3]
  max_per_dose: 12
  backfill: {max_per_dose: 12}
  expansion: {patients_per_arm: 20}
scenarios:
  rising:
    toxicity: [0.02, 0.05, 0.10, 0.22, 0.42]
    efficacy: [0.05, 0.15, 0.30, 0.50, 0.55]
  plateau:
    toxicity: [0.02, 0.04, 0.07, 0.22, 0.42]
    efficacy: [0.10, 0.25, 0.45, 0.45, 0.45]
  too toxic:
    toxicity: [0.45, 0.55, 0.60, 0.70, 0.80]
    efficacy: [0.20, 0.30, 0.40, 0.45, 0.50]
designs:
  BF-BOIN: {type: boin}
  robust LORD: {type: robust_lord, pending: weighted}
replicates: 2000
