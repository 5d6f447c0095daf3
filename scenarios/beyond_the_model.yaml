# Truths that the continuation-ratio model does not describe, or in which no dose is right.
edition: 2
name: Designs beyond the model
doses: [10, 20, 40, 80, 160]
unit: mg
targets: {toxicity: 0.3, neutral: 0.5, success_floor: 0.15}
trial: {patients: 48, cohort_size: 3}
scenarios:
  rising:
    toxicity: [0.03, 0.08, 0.15, 0.28, 0.50]
    efficacy: [0.05, 0.15, 0.30, 0.55, 0.65]
  plateau:
    toxicity: [0.04, 0.08, 0.18, 0.30, 0.45]
    efficacy: [0.20, 0.55, 0.55, 0.55, 0.55]
  umbrella:
    toxicity: [0.03, 0.06, 0.10, 0.18, 0.28]
    efficacy: [0.15, 0.35, 0.60, 0.40, 0.20]
  correlated:
    toxicity: [0.03, 0.08, 0.15, 0.28, 0.50]
    efficacy: [0.05, 0.20, 0.45, 0.50, 0.65]
    odds_ratio: 6
  all toxic:
    toxicity: [0.50, 0.55, 0.62, 0.70, 0.80]
    efficacy: [0.30, 0.40, 0.50, 0.60, 0.65]
  none effective:
    toxicity: [0.03, 0.08, 0.15, 0.28, 0.50]
    efficacy: [0.02, 0.03, 0.04, 0.05, 0.06]
designs:
  # The designs that have an efficacy floor all get the same one.
  robust_lord: {type: robust_lord, efficacy_floor: 0.25}
  lord_I: {type: adaptive_lord, criterion: D, futility_floor: 0.25}
  lord_III: {type: adaptive_lord, criterion: c, futility_floor: 0.25}
  penalized: {type: penalized, futility_floor: 0.25}
  rwr: {type: rwr}
  boin12: {type: boin12, efficacy_floor: 0.25}
  uboin: {type: uboin, efficacy_floor: 0.25}
  efftox: {type: efftox, efficacy_floor: 0.25}
  equal: {type: equal}
replicates: 2000
seed: 1
