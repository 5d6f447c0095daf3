# Each plan below is run with every design. trials.npz and advice.json.gz hold what 655a559 gave.
shared:
  doses: [10, 20, 40, 80, 160]
  targets: {toxicity: 0.25}
  scenarios:
    plateau: {toxicity: [0.03, 0.08, 0.18, 0.33, 0.5], efficacy: [0.15, 0.4, 0.5, 0.5, 0.5], odds_ratio: 2}
    toxic: {toxicity: [0.3, 0.45, 0.55, 0.65, 0.75], efficacy: [0.3, 0.4, 0.5, 0.55, 0.6], late_toxicity: 0.7}
    inactive: {theta: [-4.0, 0.5, -6.0, 1.1]}
  replicates: 12
  seed: 21
plans:
  plain:
    trial: {patients: 30}
  busy:
    trial: {patients: 27, max_pending: 4, dropout: 0.2, replace_dropouts: true, efficacy_window_days: 60, start_level: 2}
  toxicity:
    levels: [-1, 1, 2, 3, 4]
    trial: {patients: 30, wait_for: toxicity, efficacy_window_days: 84, cohort_size: [3, 1, 2, 3, 3], dropout: 0.3,
            replace_dropouts: true, max_per_dose: 12, waiting_list: 1}
  nothing:
    levels: [-1, 1, 2, 3, 4]
    utility: {both: 60, neither: 40}
    trial: {patients: 30, wait_for: nothing, efficacy_window_days: 60, efficacy_seen: at_onset, accrual: uniform,
            min_evaluable: 2, dropout: 0.2, interim_analyses: [14]}
  backfill:
    trial: {patients: 24, days_between_patients: 6, backfill: {max_per_dose: 9}}
  expansion:
    trial: {patients: 21, expansion: {patients_per_arm: 12}}
  everything:
    levels: [-1, 1, 2, 3, 4]
    trial: {patients: 24, wait_for: toxicity, max_pending: 1, efficacy_window_days: 56, days_between_patients: 6, dropout: 0.15,
            replace_dropouts: true, max_per_dose: 12, waiting_list: 2, interim_analyses: [10],
            backfill: {max_per_dose: 9}, expansion: {patients_per_arm: 12}}
designs:
  lord: {type: adaptive_lord}
  lord_c_window: {type: adaptive_lord, criterion: c, restriction: window, solver: exact}
  lord_waiting: {type: adaptive_lord, fallback: rwr, allocation: chase}
  lord_stopping: {type: adaptive_lord, futility_floor: 0.4, precision: 0.3, guards: false}
  lord_weighted: {type: adaptive_lord, pending: weighted}
  lord_averaged: {type: adaptive_lord, selection: averaged}
  robust: {type: robust_lord}
  robust_weighted: {type: robust_lord, pending: weighted, prior_mtd: 3, prior_shape: plateau}
  rwr: {type: rwr}
  rwr_uncapped: {type: rwr, cap: false}
  fixed_lord: {type: fixed_lord}
  penalized: {type: penalized}
  penalized_weighted: {type: penalized, pending: weighted}
  equal: {type: equal}
  boin12: {type: boin12}
  boin12_guarded: {type: boin12, ties: random, guards: true}
  boin12_weighted: {type: boin12, pending: weighted}
  uboin: {type: uboin}
  efftox: {type: efftox}
  efftox_weighted: {type: efftox, pending: weighted, guards: true}
  three_plus_three: {type: three_plus_three}
  three_plus_three_a: {type: three_plus_three, variant: A, guards: true}
  boin: {type: boin}
  boin_weighted: {type: boin, pending: weighted}
  crm: {type: crm}
  crm_weighted: {type: crm, pending: weighted, curve: logistic, guards: true}
  blrm: {type: blrm}
