# The dose escalation of the Children's Oncology Group's trial ADVL1211, of cabozantinib for solid
# tumours (Chuk et al. 2018, Pediatr Blood Cancer 65, doi 10.1002/pbc.27077): a rolling six over the
# three doses that it gave, in cycles of 28 days. The protocol's level -1 and its later cohorts for
# pharmacokinetics are left out. The scenarios, the accrual and the dropout are ours.
edition: 2
name: ADVL1211
doses: [30, 40, 55]
unit: mg/m2/day
targets: {toxicity: 0.25}
trial:
  patients: 18
  toxicity_window_days: 28
  min_evaluable: 3
  dropout: 0.1
  replace_dropouts: true
scenarios:
  all tolerated: {toxicity: [0.04, 0.08, 0.15]}
  MTD at 40: {toxicity: [0.08, 0.2, 0.45]}
  too toxic: {toxicity: [0.45, 0.55, 0.7]}
designs:
  rolling six: {type: rolling_six}
  classic: {type: 3+3}
replicates: 10000
