# The folder beside this file was written in format 1, and must never be written again, by:
#   trialsim calibrate study.yaml --design lord --grid startup=3,6 --out calibration
doses: [10, 20, 40]
trial: {patients: 12}
scenarios:
  table: {toxicity: [0.1, 0.2, 0.4], efficacy: [0.3, 0.5, 0.5]}
designs:
  lord: {type: adaptive_lord}
replicates: 20
