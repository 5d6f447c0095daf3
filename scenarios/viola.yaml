# The Viola trial of lenalidomide with azacitidine, for acute myeloid leukaemia that relapses after a
# transplant (Craddock et al. 2019, J Clin Oncol 37). Its design is as the R package dtpcrm gives it.
edition: 2
name: Viola
doses: [1, 2, 3, 4, 5, 6, 7]   # placeholders, since the CRM uses only its skeleton
levels: [-2, -1, 0, 1, 2, 3, 4]
targets: {toxicity: 0.2}
trial: {patients: 21, cohort_size: 3, start_level: 0}
scenarios:
  MTD at level 1: {toxicity: [0.03, 0.05, 0.07, 0.20, 0.36, 0.45, 0.55]}
  too toxic: {toxicity: [0.40, 0.50, 0.60, 0.70, 0.80, 0.90, 0.95]}
designs:
  crm:
    type: crm
    skeleton: [0.03, 0.07, 0.12, 0.20, 0.30, 0.40, 0.52]
    prior_variance: 0.75
    coherence: dose
    stop_cutoff: 1             # the protocol has its own stop
    stop_when: {lowest_dose_above: {rate: 0.3, probability: 0.72}}
    select_when: {patients_at_dose: 12}
replicates: 10000
