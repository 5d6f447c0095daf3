# Scenarios A-D of Sverdlov, Ryeznik and Wong, "LORDs: Locally Optimal Restricted Designs for
# Phase I/II Dose-Finding Studies".
edition: 2
name: Adaptive LORD against RWR
log_doses: [-1.20, -0.23, 0.92, 2.02, 3.00, 3.69, 4.38, 5.08, 5.77]
unit: mg
targets: {toxicity: 0.2, neutral: 0.2}
trial: {patients: 60, cohort_size: 3}
scenarios:
  A: {theta: [0.855, 0.566, -5.768, 1.0]}      # a narrow window
  B: {theta: [2.017, 2.827, -11.537, 2.0]}     # a wide window
  C: {theta: [-3.539, 1.124, -26.618, 3.674]}  # every dose is safe
  D: {theta: [1.437, 0.125, -1.525, 1.227]}    # toxic from low doses on
designs:
  lord_I: {type: adaptive_lord, criterion: D, restriction: mtd}
  lord_II: {type: adaptive_lord, criterion: D, restriction: window}
  lord_III: {type: adaptive_lord, criterion: c, restriction: mtd}
  lord_IV: {type: adaptive_lord, criterion: c, restriction: window}
  rwr: {type: rwr}
replicates: 2000
seed: 1
