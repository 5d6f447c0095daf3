# The Matchpoint trial of ponatinib with chemotherapy, for chronic myeloid leukaemia in blast phase
# (Brock et al. 2017, BMC Med Res Methodol 17:112, doi 10.1186/s12874-017-0381-x). Its design is as
# the tutorial for that paper in the Python package clintrials gives it. The first scenario is the
# investigators' prior guess. The second, and the calendar, are ours.
edition: 2
name: Matchpoint
doses: [7.5, 15, 30, 45]
unit: mg
targets: {toxicity: 0.4, overdose: 0.4}
trial: {patients: 30, cohort_size: 3, start_level: 3, min_evaluable: 1}
scenarios:
  expected: {toxicity: [0.025, 0.05, 0.1, 0.25], efficacy: [0.2, 0.3, 0.5, 0.6]}
  too toxic: {toxicity: [0.6, 0.7, 0.8, 0.9], efficacy: [0.2, 0.3, 0.5, 0.6]}
designs:
  efftox:
    type: efftox
    toxicity_limit: 0.4
    efficacy_floor: 0.45
    toxicity_certainty: 0.05
    efficacy_certainty: 0.03
    contour:
      {efficacy_without_toxicity: 0.4, toxicity_with_full_efficacy: 0.7, efficacy: 0.5, toxicity: 0.4}
    priors:
      toxicity_intercept: [-5.4317, 2.7643]
      toxicity_slope: [3.1761, 2.7703]
      efficacy_intercept: [-0.8442, 1.9786]
      efficacy_slope: [1.9857, 1.982]
