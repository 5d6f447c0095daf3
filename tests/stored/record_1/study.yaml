edition: 2
doses: [10, 20, 30, 40, 80]
unit: mg
targets: {toxicity: 0.3}
trial: {patients: 18}
designs:
  d: {type: boin}
data:
  complete: true
  columns: {patient: id, level: level, toxicity: dlt, efficacy: response, first_dose: start}
  dlt: ['yes']
  no_dlt: ['no']
  response: ['yes']
  no_response: ['no']
  not_evaluable: [NE]
  pending: [review]
levels: [1, 2, 2.5, 3, 4]
