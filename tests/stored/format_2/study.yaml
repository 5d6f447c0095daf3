# The folders beside this file were written in format 2, and must never be written again: every
# later version has to open them.
doses: [10, 20, 40, 80]
unit: mg
levels: [-1, 1, 2, 3]
trial: {patients: 12, wait_for: toxicity, efficacy_window_days: 84, waiting_list: 1}
scenarios:
  table: {toxicity: [0.05, 0.1, 0.2, 0.4], efficacy: [0.1, 0.3, 0.5, 0.5], late_toxicity: 0.7}
  drawn: {random: plateau, count: 2}
designs:
  robust: {type: robust_lord, pending: weighted}
replicates: 4
