# What `trialsim validate` reruns. A check calls a public function, or a recipe of checks.py, `with`
# the arguments given. Each figure may change the call or its arguments, and `read`s a dotted path
# in the answer. Its values must be `within` that distance of those `expected`; by default, equal.
# YAML reads 1e-8 as text, so write 1.0e-8.

- title: The LORD paper's optimal designs
  source: >-
    Sverdlov, Ryeznik and Wong, "LORDs: Locally Optimal Restricted Designs for Phase I/II
    Dose-Finding Studies", Table 2.
  setting: >-
    Scenario A, with θ = (0.855, 0.566, −5.768, 1). Designs I to III may use any dose in the range,
    and I′ the paper's nine.
  call: optimal_design
  with:
    scenario: A
    space: continuous
    study:
      edition: 2
      log_doses: [-1.20, -0.23, 0.92, 2.02, 3.00, 3.69, 4.38, 5.08, 5.77]
      targets: {toxicity: 0.2, neutral: 0.2}
      trial: {patients: 60}
      scenarios: {A: {theta: [0.855, 0.566, -5.768, 1.0]}}
      designs: {d: {type: adaptive_lord}}
  figures:
    - {what: "I, log doses", read: support, expected: [-1.20, 2.32, 4.38], within: 0.01}
    - {what: "I, weights", read: weights, expected: [0.28, 0.36, 0.36], within: 0.01}
    - {what: "I′, log doses", with: &nine {space: discrete}, read: support, expected: [-1.20, 2.02, 4.38], within: 0.01}
    - {what: "I′, weights", with: *nine, read: weights, expected: [0.28, 0.36, 0.36], within: 0.01}
    - {what: "II, log doses", with: &window {restriction: window}, read: support, expected: [0.92, 2.75, 4.38], within: 0.01}
    - {what: "II, weights", with: *window, read: weights, expected: [0.45, 0.08, 0.47], within: 0.01}
    - {what: "III, log doses", with: &c {criterion: c}, read: support, expected: [-0.60, 3.86], within: 0.01}
    - {what: "III, weights", with: *c, read: weights, expected: [0.30, 0.70], within: 0.01}

- title: A Bayesian D-optimal design
  source: The R package ICAOD.
  setting: >-
    The logistic curve 1/(1 + exp(−b(x − a))), with a = 0.5 or 1.5 and b = 4 or 5, all equally
    likely, for x from −5 to 5. Doses must be positive, so 6 is added to every x.
  call: optimal_design
  with:
    scenario: [s1, s2, s3, s4]
    space: continuous
    restriction: none
    across: bayesian
    study:
      edition: 2
      doses: [1, 11]
      dose_scale: linear
      trial: {patients: 30}
      scenarios: {s1: {theta: [-26, 4]}, s2: {theta: [-30, 4]}, s3: {theta: [-32.5, 5]}, s4: {theta: [-37.5, 5]}}
      designs: {d: {type: boin}}
  figures:
    - {what: Doses, read: support, expected: [6.26, 7, 7.739], within: 0.003}
    - {what: Weights, read: weights, expected: [0.275, 0.449, 0.275], within: 0.003}

- title: An exact design under limits
  source: The example code for Filová, Somogyi and Harman 2025.
  setting: >-
    100 patients on the doses 0 to 100, with θ = (−9.1, 0.33, −9.5, 0.12). At most 40 failures and a
    cost of 500 are expected, on at least 6 doses that are 10 apart, with 10 to 25 patients at each.
  call: exact_design
  with:
    scenario: s
    patients: 100
    restriction: none
    limits:
      {max_failures: 40, max_cost: 500, cost_per_neutral: 5, cost_per_dlt: 20, cost_per_amount: 0.4,
       min_doses: 6, min_gap: 10, min_per_dose: 10, max_per_dose: 25}
    study:
      edition: 2
      doses:
        [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23,
         24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45,
         46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67,
         68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89,
         90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100]
      dose_scale: linear
      trial: {patients: 100}
      scenarios: {s: {theta: [-9.1, 0.33, -9.5, 0.12]}}
      designs: {d: {type: boin}}
  figures:
    - {what: D-efficiency, read: efficiency, expected: 0.89, within: 0.01}

- title: The fit to diglyme in mice
  source: Price et al. 1987, through the R package trtools.
  setting: The continuation-ratio model, fitted to 1,435 outcomes at five doses on a linear scale.
  call: fit_counts
  with:
    dose_scale: linear
    counts:
      dose: [0, 62.5, 125, 250, 500]
      neutral: [281, 225, 283, 202, 9]
      success: [1, 0, 7, 59, 132]
      toxicity: [15, 17, 22, 38, 144]
  figures:
    - {what: θ1, read: theta.0, expected: -5.70190, within: 1.0e-5}
    - {what: θ2, read: theta.1, expected: 0.017375, within: 1.0e-6}
    - {what: θ3, read: theta.2, expected: -3.247934, within: 1.0e-6}
    - {what: θ4, read: theta.3, expected: 0.006389, within: 1.0e-6}
    - {what: Standard error of θ1, read: se.0, expected: 0.33225, within: 1.0e-5}
    - {what: Standard error of θ2, read: se.1, expected: 0.001227, within: 1.0e-6}
    - {what: Standard error of θ3, read: se.2, expected: 0.15766, within: 1.0e-5}
    - {what: Standard error of θ4, read: se.3, expected: 0.000435, within: 1.0e-6}

- title: 3+3 along every path
  source: The exact enumeration of the R package bcrm.
  setting: True DLT rates of 0.25, 0.41, 0.45, 0.49 and 0.53, with de-escalation.
  call: every_path
  with:
    design: d
    study:
      <<: &five {edition: 2, doses: [10, 20, 40, 80, 160], trial: {patients: 30}}
      scenarios: {s: {toxicity: [0.25, 0.41, 0.45, 0.49, 0.53]}}
      designs: {d: {type: three_plus_three, variant: B}}
  figures:
    - what: Probability of selecting no dose, then each dose
      read: selection
      expected: [0.450834479, 0.410572753, 0.108219634, 0.025093588, 0.004218984, 0.001060562]
      within: 1.0e-8
    - what: Mean patients at each dose
      read: patients
      expected: [5.238834489, 2.875855911, 0.81996613, 0.185076393, 0.030645298]
      within: 1.0e-8

- title: BOIN's decision table
  source: The R package BOIN 2.7.2.
  setting: A target of 0.25, and 1 to 9 patients at the dose.
  call: decision_tables
  with:
    design: d
    patients: 9
    study: &boin
      <<: *five
      targets: {toxicity: 0.25}
      scenarios: {s: {toxicity: [0.12, 0.25, 0.42, 0.49, 0.55]}}
      designs: {d: {type: boin}}
  figures:
    - {what: Most DLTs to escalate, read: boundaries.1, expected: [0, 0, 0, 0, 0, 1, 1, 1, 1]}
    - {what: Fewest DLTs to de-escalate, read: boundaries.2, expected: [1, 1, 1, 2, 2, 2, 3, 3, 3]}
    - {what: Fewest DLTs to eliminate, read: boundaries.3, expected: [null, null, 3, 3, 3, 4, 4, 4, 5]}

- title: BOIN, simulated
  source: 10,000 trials by the R package BOIN 2.7.2.
  setting: >-
    40,000 trials of 30 patients in threes, with a target of 0.25 and true DLT rates of 0.12, 0.25,
    0.42, 0.49 and 0.55.
  call: simulate
  with: {study: *boin, replicates: 40000, seed: 1}
  figures:
    - {what: Probability of selecting each dose, read: summary.selection, expected: [0.2311, 0.6171, 0.1306, 0.0136, 0.002], within: 0.019}
    - {what: Mean patients at each dose, read: summary.patients, expected: [11.84, 12.66, 4.54, 0.75, 0.1], within: 0.3}

- title: TITE-BOIN's decisions
  source: Yuan et al. 2018, Table S1, through the R package simFastBOIN.
  setting: >-
    A target of 0.3, with three patients at level 2. The standardized total follow-up time (STFT) is
    the pending patients' follow-up, as a share of the DLT window.
  call: next_levels
  with:
    design: d
    study:
      <<: *boin
      targets: {toxicity: 0.3}
      trial: {patients: 60, wait_for: nothing, toxicity_window_days: 100}
      designs: {d: {type: boin, pending: weighted, max_pending_share: 0.5}}
  figures:
    - {what: "Next level with no DLT, and 1 or 2 pending", with: {histories: ["1NNN 2NN?(50)", "1NNN 2N?(50)?(50)"]}, expected: [3, wait]}
    - {what: "With 1 DLT and 1 pending, at an STFT of 0.87 or 0.89", with: {histories: ["1NNN 2TN?(87)", "1NNN 2TN?(89)"]}, expected: [1, 2]}
    - {what: With 2 DLTs and 1 pending, with: {histories: ["1NNN 2TT?(50)"]}, expected: 1}

- title: BOIN with backfill, simulated
  source: Zhao et al. 2024, Table 4, scenario 3, through the R package bfboin.
  setting: >-
    20,000 trials with a target of 0.25, true DLT rates of 0.04, 0.12, 0.25, 0.43 and 0.63, and
    response rates of 0.1, 0.2, 0.3, 0.45 and 0.58.
  call: simulate
  with:
    replicates: 20000
    seed: 1
    study:
      <<: *boin
      trial:
        {patients: 30, backfill: {max_per_dose: 12}, max_per_dose: 9, accrual: uniform,
         toxicity_window_days: 30, efficacy_window_days: 30}
      scenarios: {s: {toxicity: [0.04, 0.12, 0.25, 0.43, 0.63], efficacy: [0.1, 0.2, 0.3, 0.45, 0.58]}}
      designs: {d: {type: boin, stay_on_1_of_3: true}}
  figures:
    - {what: Probability of selecting the MTD, read: summary.mtd_selection, expected: 0.576, within: 0.02}
    - {what: Probability of selecting a higher dose, read: summary.selection_above_mtd, expected: 0.097, within: 0.02}
    - {what: Mean patients, read: summary.sample_size, expected: 30.9, within: 0.5}
    - {what: Mean days (14.3 months of 30 days), read: summary.duration_days, expected: 429, within: 15}

- title: mTPI-2's decisions
  source: Guo et al. 2017, through the R package lrstat.
  setting: A target of 0.3. The patients are at level 2, so 3 escalates, 2 stays and 1 de-escalates.
  call: next_levels
  with:
    design: d
    study: {<<: *boin, targets: {toxicity: 0.3}, designs: {d: {type: mtpi2}}}
  figures:
    - what: Next level after 0 to 3 DLTs in 3 patients
      with: {histories: [1NNN 2NNN, 1NNN 2TNN, 1NNN 2TTN, 1NNN 2TTT]}
      expected: [3, 2, 1, 1]
    - what: After 2, 3 or 4 DLTs in 9 patients
      with: {histories: [1NNN 2TNN 2TNN 2NNN, 1NNN 2TNN 2TNN 2TNN, 1NNN 2TNN 2TNN 2TTN]}
      expected: [3, 2, 1]
    - {what: Levels eliminated by 5 DLTs in 9, call: next_dose, with: {outcomes: 1NNN 2TNN 2TNN 2TTT}, read: ruled_out_levels, expected: [2, 3, 4, 5]}

- title: The TITE-CRM's worked example
  source: Cheung 2011, page 124.
  setting: >-
    A target of 0.25 and a skeleton of 0.05, 0.12, 0.25, 0.4 and 0.55. Four patients at level 3 have
    had no DLT in 73, 66, 35 and 28 of 126 days.
  call: next_dose
  with:
    design: d
    outcomes: 3?(73)?(66)?(35)?(28)
    study:
      <<: *boin
      trial: {patients: 30, toxicity_window_days: 126, wait_for: nothing, cohort_size: 1, start_level: 3}
      designs: {d: {type: crm, skeleton: [0.05, 0.12, 0.25, 0.4, 0.55], pending: weighted}}
  figures:
    - {what: Next level, read: level, expected: 4}

- title: The TITE-CRM's fit
  source: The R package dfcrm 0.2-2.1.
  setting: >-
    The logistic model on the same skeleton. Two patients are at each of levels 1 to 3, with one DLT
    at level 3. One at level 2 has a weight of 0.9, and one at level 3 a weight of 0.5.
  call: next_dose
  with:
    design: d
    outcomes: 1N 1N 2N 2?(90) 3T 3?(50)
    study:
      <<: *boin
      trial: {patients: 30, toxicity_window_days: 100, wait_for: nothing, cohort_size: 1}
      designs: {d: {type: crm, curve: logistic, skeleton: [0.05, 0.12, 0.25, 0.4, 0.55], pending: weighted}}
  figures:
    - what: Estimated DLT rates
      read: doses.model_dlt_rate
      expected: [0.074823031, 0.163604704, 0.309507505, 0.460242504, 0.599400181]
      within: 1.0e-6

- title: The Viola trial's CRM
  source: >-
    The design of Craddock et al. 2019, with decisions from the R package dtpcrm, and exact
    operating characteristics from the R package precautionary.
  setting: >-
    Levels −2 to 4, a target of 0.2 and 21 patients. In the 20,000 simulated trials the true DLT
    rates are 0.03, 0.05, 0.07, 0.2, 0.36, 0.45 and 0.55. N is no DLT, and T a DLT.
  call: simulate
  with:
    study:
      edition: 2
      doses: [1, 2, 3, 4, 5, 6, 7]
      levels: [-2, -1, 0, 1, 2, 3, 4]
      targets: {toxicity: 0.2}
      trial: {patients: 21, cohort_size: 3, start_level: 0}
      scenarios: {s: {toxicity: [0.03, 0.05, 0.07, 0.20, 0.36, 0.45, 0.55]}}
      designs:
        d:
          type: crm
          skeleton: [0.03, 0.07, 0.12, 0.20, 0.30, 0.40, 0.52]
          prior_variance: 0.75
          coherence: dose
          stop_cutoff: 1
          stop_when: {lowest_dose_above: {rate: 0.3, probability: 0.72}}
          select_when: {patients_at_dose: 12}
      replicates: 20000
      seed: 1
  figures:
    - what: Next level after 0NNN 1TTT; 0NTT -2NNT; 0NTT -2NTT; 0NNN 1NNT 1NNN
      call: next_levels
      with: {design: d, histories: [0NNN 1TTT, 0NTT -2NNT, 0NTT -2NTT, 0NNN 1NNT 1NNN]}
      expected: [-2, -2, stop, 2]
    - {what: Probability of selecting each dose, read: summary.selection, expected: [0.0015, 0.021, 0.1973, 0.5511, 0.1961, 0.0313, 0.0017], within: 0.013}
    - {what: Mean patients at each dose, read: summary.patients, expected: [0.17, 1.38, 5.93, 7.92, 4.18, 0.88, 0.1], within: 0.15}

- title: The BLRM's posterior means
  source: The trial of Neuenschwander et al. 2008, as the R package bcrm analyses it.
  setting: No DLT in 3, 4, 5 and 4 patients at 1, 2.5, 5 and 10 mg, and two DLTs in two at 25 mg.
  call: next_dose
  with:
    design: d
    outcomes: 1NNN 2NNNN 3NNNNN 4NNNN 5TT
    study:
      edition: 2
      doses: [1, 2.5, 5, 10, 25, 100]
      trial: {patients: 30, cohort_size: 1}
      designs:
        d: {type: blrm, reference_dose: 250, prior_mean: [2.15, 0.52], prior_covariance: [[0.7056, 0.134], [0.134, 0.64]]}
  figures:
    - what: Mean DLT rates at those doses and at 100 mg
      read: doses.model_dlt_rate
      expected: [0.01276, 0.0317, 0.06454, 0.13103, 0.30991, 0.7271]
      within: 0.005

- title: The BLRM's probabilities of an overdose
  source: The trial analysis vignette of the R package crmPack, whose figures are from 1,000 draws.
  setting: >-
    Doses of 1, 3, 9, 20, 30, 45, 60, 80 and 100, with one patient at each of the first four, and a
    DLT in the last of them.
  call: next_dose
  with:
    design: d
    outcomes: 1N 2N 3N 4T
    study:
      edition: 2
      doses: [1, 3, 9, 20, 30, 45, 60, 80, 100]
      targets: {toxicity: 0.25, overdose: 0.35}
      trial: {patients: 30, cohort_size: 1}
      designs:
        d: {type: blrm, reference_dose: 56, prior_mean: [-0.85, 1], prior_covariance: [[1, -0.5], [-0.5, 1]], target_interval: [0.2, 0.35]}
  figures:
    - what: Probability of a DLT rate above 0.35
      read: doses.model_overdose_probability
      expected: [0.009, 0.021, 0.061, 0.2, 0.367, 0.613, 0.826, 0.918, 0.948]
      within: 0.08

- title: EffTox's posterior
  source: The design of Thall et al. 2014, with figures from the tests of the R package trialr.
  setting: Three patients at the lowest of five doses, with no DLT and no response.
  call: next_dose
  with:
    design: d
    outcomes: 1NNN
    study:
      edition: 2
      doses: [1, 2, 4, 6.6, 10]
      trial: {patients: 39}
      designs:
        d:
          type: efftox
          toxicity_limit: 0.3
          efficacy_floor: 0.5
          toxicity_certainty: 0.1
          efficacy_certainty: 0.1
          contour: {efficacy_without_toxicity: 0.5, toxicity_with_full_efficacy: 0.65, efficacy: 0.7, toxicity: 0.25}
          priors:
            toxicity_intercept: [-7.9593, 3.5487]
            toxicity_slope: [1.5482, 3.5018]
            efficacy_intercept: [0.7367, 2.5423]
            efficacy_slope: [3.4181, 2.4406]
  figures:
    - {what: Mean DLT rates, read: doses.model_dlt_rate, expected: [0.01, 0.01, 0.02, 0.07, 0.13], within: 0.02}
    - {what: Mean response rates, read: doses.model_response_rate, expected: [0.04, 0.19, 0.57, 0.78, 0.87], within: 0.05}
    - {what: Next level, read: level, expected: 2}

- title: The Matchpoint trial's pathways
  source: Brock et al. 2017, Table 3, through the Python package clintrials.
  setting: >-
    EffTox, after three DLTs without a response at level 3. The second cohort has 20 possible
    outcomes. N is neither a DLT nor a response, and T a DLT alone.
  call: pathway_ends
  with:
    design: d
    outcomes: 3TTT
    study:
      edition: 2
      doses: [7.5, 15, 30, 45]
      targets: {toxicity: 0.4, overdose: 0.4}
      trial: {patients: 30, cohort_size: 3, start_level: 3, min_evaluable: 1}
      designs:
        d:
          type: efftox
          toxicity_limit: 0.4
          efficacy_floor: 0.45
          toxicity_certainty: 0.05
          efficacy_certainty: 0.03
          contour: {efficacy_without_toxicity: 0.4, toxicity_with_full_efficacy: 0.7, efficacy: 0.5, toxicity: 0.4}
          priors:
            toxicity_intercept: [-5.4317, 2.7643]
            toxicity_slope: [3.1761, 2.7703]
            efficacy_intercept: [-0.8442, 1.9786]
            efficacy_slope: [1.9857, 1.982]
  figures:
    - {what: The second cohort's level, read: first, expected: 2}
    - {what: The third's after NNN, read: NNN, expected: 3}
    - {what: After NNT, read: NNT, expected: stop}
    - {what: After NTT, read: NTT, expected: stop}
    - {what: After TTT, read: TTT, expected: stop}
    - {what: Outcomes that lead to level 1, read: to_lowest, expected: 16}

- title: BOIN12, simulated
  source: 10,000 trials of Lin et al. 2020, through the R package simFastBOIN.
  setting: >-
    20,000 trials of 36 patients, with true DLT rates of 0.05, 0.12, 0.27, 0.35 and 0.5, and response
    rates of 0.2, 0.35, 0.36, 0.37 and 0.38. The best dose is the second.
  call: simulate
  with:
    replicates: 20000
    seed: 1
    study:
      <<: *five
      trial: {patients: 36}
      scenarios: {s: {toxicity: [0.05, 0.12, 0.27, 0.35, 0.5], efficacy: [0.2, 0.35, 0.36, 0.37, 0.38]}}
      designs: {d: {type: boin12, toxicity_limit: 0.35, efficacy_floor: 0.25, ties: random}}
  figures:
    - {what: Probability of selecting the best dose, read: summary.selection.0.0.1, expected: 0.479, within: 0.019}
    - {what: Mean patients at the best dose, read: summary.patients.0.0.1, expected: 12.5, within: 0.35}
