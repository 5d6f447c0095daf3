edition: 2
name: Finding the MTD
doses: [25, 50, 100, 200, 300]
unit: mg
targets: {toxicity: 0.3}
trial: {patients: 30, days_between_patients: 14, toxicity_window_days: 21}
scenarios:
  low MTD: {toxicity: [0.15, 0.30, 0.48, 0.60, 0.70]}
  middle MTD: {toxicity: [0.04, 0.12, 0.30, 0.47, 0.60]}
  high MTD: {toxicity: [0.02, 0.04, 0.08, 0.15, 0.30]}
  too toxic: {toxicity: [0.50, 0.60, 0.70, 0.75, 0.80]}
designs:
  3+3: {type: three_plus_three}
  BOIN: {type: boin}
  CRM: {type: crm}
replicates: 10000
