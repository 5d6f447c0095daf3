edition: 2
doses: [10, 20, 40]
trial: {patients: 12}
scenarios:
  curves: {theta: [-3, 1, -6, 1.3]}
designs:
  walk: {type: rwr}
  boin: {type: boin, select_when: {patients_at_dose: 6}}
replicates: 4
summary_only: true
