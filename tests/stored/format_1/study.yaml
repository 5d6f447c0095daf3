# The folders beside this file were written in format 1, and must never be written again: every
# later version has to open them.
doses: [10, 20, 40]
unit: mg
trial: {patients: 9}
scenarios:
  curve: {theta: [-2, 1, -6, 1.2]}
  table: {toxicity: [0.1, 0.2, 0.4], efficacy: [0.3, 0.5, 0.5], odds_ratio: 2}
designs:
  lord: {type: adaptive_lord}
  efftox: {type: efftox}
  boin12: {type: boin12}
replicates: 4
