# Made-up exports, written without sight of the reader. Their right answers are model-labelled.
a-coh1.csv:
  why: The latest cohort has five patients, and the first had a DLT.
  study: five
  design: robust
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN 3TNNNN
  at_most_level: 3
  unmapped: read
  section:
    complete: true
    columns: {patient: SUBJID, cohort: COHORT, first_dose: TRTSDT, dose: DOSEA, toxicity: DLTFL, efficacy: BOR}
    dlt: [Y]
    no_dlt: [N]
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
a-coh2.csv:
  why: Kohorte K3 has four patients and a DLT.
  study: five
  design: robust
  outcomes: 1NNN 2NNN 3TNNN
  at_most_level: 3
  unmapped: read
  section:
    complete: true
    columns: {patient: Patient, cohort: Kohorte, dose: Dosis (mg), toxicity: DLT, efficacy: Ansprechen}
    in_order: true
    dlt: [ja]
    no_dlt: [nein]
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
a-coh3.csv:
  why: Dosing group C is one cohort of four with a DLT.
  study: five
  design: robust
  outcomes: 1NNN 2NNN 3TNNN
  at_most_level: 3
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject ID, dose: Dose (mg), toxicity: DLT, efficacy: Best response, cohort: Dosing
        group}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
a-coh4.csv:
  why: Cohort 3 has four patients and a DLT.
  study: five
  design: robust
  outcomes: 1NNN 2NNN 3TNNN
  at_most_level: 3
  unmapped: read
  section:
    complete: true
    columns: {patient: record_id, cohort: cohort_no, dose: dose_mg, toxicity: dlt, efficacy: best_response}
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
a-died1.csv:
  why: The last patient died on day 9 of 21.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: USUBJID, first_dose: TRTSDT, dose: DOSEA, toxicity: DLTFL, follow_up_end: DTHDT}
    ignore: [DTHFL, DTHCAUS]
    watch: [DTHFL]
    dlt: [Y]
    no_dlt: [N]
a-died2.csv:
  why: The last patient died on day 8.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT, first_dose: Date C1J1, follow_up_end: Date
        de décès}
    in_order: true
    no_dlt: [Non]
    dates: dmy
a-died3.csv:
  why: The last patient survived only 9 days.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, first_dose: C1D1, dose: Dose (mg), toxicity: DLT, follow_up_end: OS (days)}
    ignore: [Survival status]
    dlt: ['Yes']
    no_dlt: ['No']
a-stop1.csv:
  why: The last patient left the study on day 6.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: USUBJID, first_dose: TRTSDT, dose: DOSEA, toxicity: DLTFL, follow_up_end: EOSDT}
    ignore: [DCSREAS]
    dlt: [Y]
    no_dlt: [N]
a-stop2.csv:
  why: The last patient withdrew consent on day 5.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: Paciente, dose: Dosis (mg), toxicity: DLT, first_dose: Fecha primera dosis, follow_up_end: Fecha
        fin de estudio}
    ignore: [Motivo]
    dlt: ['Yes']
    no_dlt: ['No']
    dates: dmy
a-stop3.csv:
  why: The last patient took the drug for 4 days of 21.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: Participant Id, first_dose: First dose date, dose: Dose (mg), toxicity: DLT, follow_up_end: Days
        on study drug}
    dlt: ['Yes']
    no_dlt: ['No']
a-sch1.csv: {why: '20 mg is given on two schedules, which may not be pooled.', study: five, design: boin,
  unmapped: refused}
a-sch2.csv: {why: '20 mg is given on two schedules, which may not be pooled.', study: five, design: boin,
  unmapped: refused}
a-sch3.csv: {why: '20 mg is given on two schedules, which may not be pooled.', study: five, design: boin,
  unmapped: refused}
a-exc1.csv:
  why: Patient 5 is flagged as excluded from the analysis.
  study: five
  design: classic
  outcomes: 1NNN 2NLN
  unmapped: refused
  section:
    complete: true
    columns: {patient: ID, dose: DOSE, toxicity: DLT, unevaluable: EXCL}
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
    flag_yes:
      unevaluable: ['1']
    flag_no:
      unevaluable: ['0']
a-exc2.csv:
  why: Patient 5 is not in the dose-determining set.
  study: five
  design: classic
  outcomes: 1NNN 2NLN
  unmapped: refused
  section:
    complete: true
    columns: {patient: SUBJID, dose: DOSEA, toxicity: DLTFL, evaluable: DDSFL}
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    flag_yes:
      evaluable: [Y]
    flag_no:
      evaluable: ['']
a-exc3.csv:
  why: Subject 5's record was inactivated in Rave.
  study: five
  design: classic
  outcomes: 1NNN 2NN
  unmapped: refused
  section:
    complete: true
    only:
      RecordActive: ['1']
    columns: {patient: Subject, dose: DOSE, toxicity: DLT}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
a-struck1.xlsx: {why: 'The last "No" is struck out, with no new value.', study: six, design: classic,
  as_of: '2025-10-20', unmapped: refused}
a-struck2.xlsx: {why: A whole patient row is struck out., study: six, design: classic, as_of: '2025-10-20',
  unmapped: refused}
a-struck3.xlsx:
  why: A conditional format strikes the row marked void.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN
  unmapped: refused
  section:
    complete: true
    sheet: Sheet1
    only:
      Void: ['']
    columns: {patient: Subject no., first_dose: First dose, dose: Dose (mg), toxicity: 'DLT?', efficacy: Best
        response}
    dlt: ['Yes']
    no_dlt: ['No']
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
a-unit1.xlsx: {why: The displayed unit is not the mg of the study., study: six, design: classic, as_of: '2025-10-20',
  unmapped: refused}
a-unit2.xlsx: {why: The displayed unit is not the mg of the study., study: six, design: classic, as_of: '2025-10-20',
  unmapped: refused}
a-unit3.xlsx: {why: The displayed unit is not the mg of the study., study: six, design: classic, as_of: '2025-10-20',
  unmapped: refused}
a-mac1.xlsx:
  why: In the 1904 system the last patient was dosed 7 days ago.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?(7)
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient, first_dose: C1D1, dose: Dose (mg), toxicity: DLT}
    dlt: ['Yes']
    no_dlt: ['No']
a-mac2.xlsx:
  why: In the 1904 system the last patient was dosed 7 days ago.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?(7)
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient, first_dose: Date of first dose, dose: Dose (mg), toxicity: DLT}
    dates: excel
    dlt: ['Yes']
    no_dlt: ['No']
a-mac3.xlsx:
  why: In the 1904 system the last patient was dosed 7 days ago.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?(7)
  unmapped: refused
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT, first_dose: Start date}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    dates: excel
a-thread1.xlsx: {why: A threaded comment shows that the last "No" is not final., study: six, design: classic,
  outcomes: '1NNN 2NN?', unmapped: warned}
a-thread2.xlsx: {why: A threaded comment shows that the last "No" is not final., study: six, design: classic,
  outcomes: 1NNN 2NNT, unmapped: warned}
a-thread3.xlsx: {why: A threaded comment shows that the last "No" is not final., study: six, design: classic,
  outcomes: '1NNN 2NN?', unmapped: warned}
a-sf1.csv:
  why: Two screen failures had no dose.
  study: five
  design: boin
  outcomes: 1NNN 2TNN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dosed: SAFFL, first_dose: TRTSDT, dose: DOSEA, toxicity: DLTFL}
    ignore: [STUDYID, ARM]
    watch: [STUDYID, ARM]
    dlt: [Y]
    no_dlt: [N]
    flag_yes:
      dosed: [Y]
    flag_no:
      dosed: [N]
a-sf2.csv:
  why: S03 failed screening.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    columns: {first_dose: C1D1, dose: Dose (mg), toxicity: DLT}
    ignore: [Screening no., Consent date, Comments]
    watch: [Screening no., Consent date, Comments]
    dlt: ['Yes']
    no_dlt: ['No']
a-sf3.csv:
  why: Patient 03 failed screening.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Patient, dose: Dosis (mg), toxicity: DLT}
    in_order: true
    dlt: [ja]
    no_dlt: [nein]
    only:
      Status: [eingeschlossen]
a-tot1.xlsx:
  why: The last row is a total.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT}
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
a-tot2.csv: {why: The last row is a total., study: five, design: boin, outcomes: 1NNN 2NTN, unmapped: read}
a-tot3.xlsx: {why: The last row is a total., study: five, design: boin, outcomes: 1NNN 2NTN, unmapped: read}
a-slot1.xlsx:
  why: Six numbers are not yet used.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Subject no., first_dose: First dose, dose: Dose (mg), toxicity: 'DLT?', efficacy: Best
        response}
    dlt: ['Yes']
    no_dlt: ['No']
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
a-slot2.csv:
  why: Slots 7 to 9 are empty.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: Subject ID, dose: Dose (mg), toxicity: DLT}
    ignore: [Slot]
    watch: [Slot]
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
a-slot3.xlsx:
  why: Cohort 3 is laid out, and nobody is in it yet.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {cohort: Cohort, patient: Subject, first_dose: First dose, dose: Dose (mg), toxicity: DLT}
    dlt: ['Yes']
    no_dlt: ['No']
a-adj1.csv:
  why: The last DLT is stated to be undecided after its window.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?
  unmapped: read
  section:
    complete: true
    columns: {patient: Subject, first_dose: First dose date, dose: Dose (mg), toxicity: DLT}
    dlt: ['Yes']
    no_dlt: ['No']
    pending: [Under review]
a-adj2.csv:
  why: The last DLT is stated to be undecided after its window.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, first_dose: First dose date, dose: Dose (mg), toxicity: DLT}
    dlt: ['Yes']
    no_dlt: ['No']
    pending: [Awaiting SRC decision]
a-adj3.csv:
  why: The last DLT is stated to be undecided after its window.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?
  unmapped: read
  section:
    complete: true
    columns: {patient: Subject, first_dose: First dose date, dose: Dose (mg), toxicity: DLT}
    dlt: ['Yes']
    no_dlt: ['No']
    pending: [TBC]
a-ex1.csv:
  why: An ordinary exposure table with a DLT flag.
  study: five
  design: boin
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: EXDOSE, unit: EXDOSU, regimen: EXDOSFRQ, first_dose: EXSTDTC, toxicity: DLTFL}
    ignore: [STUDYID, DOMAIN, EXSEQ, EXTRT, EXDOSFRM, EXROUTE, EPOCH, EXENDTC]
    watch: [STUDYID, DOMAIN, EXSEQ, EXTRT, EXDOSFRM, EXROUTE, EPOCH, EXENDTC]
    regimens: {10 QD: 1, 20 QD: 2, 40 QD: 3, 80 QD: 4, 160 QD: 5}
    dlt: [Y]
    no_dlt: [N]
a-ex2.csv:
  why: An ordinary exposure table with a DLT flag.
  study: five
  design: boin
  outcomes: 1NNN 2NNN
  unmapped: refused
  section:
    complete: true
    columns: {unit: Dose Units, patient: Unique Subject Identifier, dose: Dose per Administration, first_dose: Start
        Date/Time of Treatment, toxicity: Dose Limiting Toxicity Flag}
    ignore: [Name of Treatment]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
a-ex3.csv:
  why: An ordinary exposure table with a DLT flag.
  study: five
  design: boin
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    columns: {patient: usubjid, dose: ecdose, first_dose: ecstdtc, toxicity: dltyn}
    ignore: [ectrt, ecdosu]
    watch: [ectrt, ecdosu]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
a-edc1.csv:
  why: An ordinary Rave export.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns:
      patient: Subject
      dose: DOSE
      first_dose: EXSTDAT
      toxicity: [DLTYN, DLTYN_STD]
    ignore: [project, environmentName, subjectId, Site, SiteNumber, InstanceName, Folder, DataPageName,
      RecordId, RecordPosition, MinCreated, MaxUpdated, EXSTDAT_YYYY, EXSTDAT_MM, DOSE_RAW, DOSE_UN, EXSTDAT_RAW,
      EXSTDAT_INT, EXSTDAT_DD]
    watch: [project, environmentName, subjectId, Site, SiteNumber, InstanceName, Folder, DataPageName,
      RecordId, RecordPosition, MinCreated, MaxUpdated, EXSTDAT_YYYY, EXSTDAT_MM, DOSE_RAW, DOSE_UN]
    in_order: true
    dlt: ['Yes', Y]
    no_dlt: ['No', N]
a-edc2.csv:
  why: An ordinary Castor export.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: Participant Id, first_dose: first_dose_date, dose: dose_mg, toxicity: dlt}
    ignore: [Participant Status, Site Abbreviation, Participant Creation Date]
    watch: [Participant Status, Site Abbreviation, Participant Creation Date]
    dates: dmy
    dlt: ['1']
    no_dlt: ['0']
a-edc3.tsv:
  why: An ordinary OpenClinica export.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Study Subject ID, dose: DOSE_MG_E1_C1, first_dose: FIRST_DOSE_DATE_E1_C1, toxicity: DLT_E2_C2}
    ignore: [Sex, Protocol ID]
    watch: [Sex]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
a-resp1.csv:
  why: PR or better is a response.
  study: five
  design: boin12
  outcomes: 1EEN 2ENN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT, efficacy: Best response (IMWG)}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    response: [sCR, VGPR, PR, CR]
    no_response: [SD, PD, MR]
    not_evaluable: [NE]
a-resp2.csv:
  why: PR or better is a response.
  study: five
  design: boin12
  outcomes: 1ENE 2NNN
  unmapped: read
  section:
    complete: true
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT, efficacy: iBOR}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    response: [iPR, iCR]
    no_response: [iSD, iUPD, iCPD]
a-resp3.csv:
  why: PR or better is a response.
  study: five
  design: boin12
  outcomes: 1EEN 2NNE
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT, efficacy: Best overall response}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    response: [Partial response, CR, Stringent complete response, Very good partial response]
    no_response: [Stable disease, Progressive disease, Minimal response]
    not_evaluable: [NE]
a-x1.xpt:
  why: An ordinary data set with non-ASCII text.
  study: six
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: DOSEA, toxicity: DLTFL}
    ignore: [SITE]
    watch: [SITE]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
a-x2.xpt:
  why: An ordinary data set with non-ASCII text.
  study: six
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: DOSEA, toxicity: DLTFL}
    ignore: [AETERM]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
a-x3.xpt:
  why: An ordinary data set with non-ASCII text.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: DOSEA, toxicity: DLTFL, first_dose: TRTSDT}
    ignore: [AGEGR1]
    watch: [AGEGR1]
    dlt: [Y]
    no_dlt: [N]
a-raw1.csv:
  why: Responses 1 to 4 are CR to PD.
  study: six
  design: robust
  as_of: '2025-10-20'
  outcomes: 1NNE 2NTE
  unmapped: refused
  section:
    complete: true
    columns: {first_dose: c1d1_date, level: dose_level, toxicity: dlt_occurred, efficacy: bor, patient: study_id}
    ignore: [dosing_complete, dlt_form_complete]
    dlt: ['1']
    no_dlt: ['0']
    response: ['1', '2']
    no_response: ['3', '4']
a-raw2.csv:
  why: The codes are 1 for yes and 2 for no.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: record_id, dose: dose_mg, toxicity: dlt, evaluable: dlt_eval}
    ignore: [sex, toxicity_complete]
    watch: [sex, toxicity_complete]
    in_order: true
    dlt: ['1']
    no_dlt: ['2']
    flag_yes:
      evaluable: ['1']
    flag_no:
      evaluable: ['2']
a-raw3.csv:
  why: 99 means not evaluable.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {evaluable: evaluable_yn, patient: pid, first_dose: trt_start, dose: dose_assigned, toxicity: dlt_status}
    ignore: [redcap_survey_identifier, safety_complete]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
    flag_yes:
      evaluable: ['1']
    flag_no:
      evaluable: ['0']
    not_evaluable: ['99']
a-ev1.csv:
  why: Each value stands once among a patient's rows.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: record_id, first_dose: c1d1, dose: dose_mg, toxicity: dlt_yn}
    ignore: [age, redcap_event_name]
    watch: [age]
    dlt: ['1']
    no_dlt: ['0']
    several_rows: true
a-ev2.csv:
  why: Each value stands once among a patient's rows.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: record_id, first_dose: first_dose_date, dose: dose_mg, toxicity: dlt}
    ignore: [ae_term, ae_grade, redcap_repeat_instrument, redcap_repeat_instance]
    watch: [ae_term, ae_grade]
    dlt: ['1']
    no_dlt: ['0']
    several_rows: true
a-ev3.csv:
  why: Each value stands once among a patient's rows.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Record ID, first_dose: Date of first dose, dose: Dose (mg), toxicity: 'Did the
        patient experience a DLT?'}
    ignore: [Event Name, 'Complete?']
    watch: [Event Name, 'Complete?']
    dlt: ['Yes']
    no_dlt: ['No']
    several_rows: true
a-box1.csv:
  why: Any ticked box is a DLT.
  study: five
  design: boin
  outcomes: 1NNN 2NTT
  unmapped: refused
  section:
    complete: true
    columns:
      patient: Record ID
      dose: Dose (mg)
      toxicity: [DLT type (choice=Haematological), DLT type (choice=Hepatic), DLT type (choice=Other)]
    in_order: true
    dlt: [Checked]
    no_dlt: [Unchecked]
a-box2.csv:
  why: Any ticked box is a DLT; box 0 is "None".
  study: five
  design: boin
  outcomes: 1NNN 2NTT
  unmapped: refused
  section:
    complete: true
    columns:
      patient: record_id
      dose: dose_mg
      toxicity: [dlt_crit___1, dlt_crit___2, dlt_crit___3]
    ignore: [dlt_crit___0]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
a-box3.csv:
  why: Any ticked box is a DLT.
  study: five
  design: boin
  outcomes: 1NNN 2NTT
  unmapped: refused
  section:
    complete: true
    columns:
      patient: Participant Id
      dose: dose
      toxicity: [dlt#Neutropenia, dlt#Thrombocytopenia, dlt#Non_haem]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
a-bid1.csv:
  why: 25 mg twice daily is level 2, 50 mg a day.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: USUBJID, first_dose: EXSTDTC, dose: EXDOSE, regimen: EXDOSFRQ, toxicity: DLTFL}
    regimens: {12.5 QD: -1, 25 QD: 1, 50 QD: 2, 100 QD: 3, 150 QD: 4, 200 QD: 5, 25 BID: 2}
    dlt: [Y]
    no_dlt: [N]
a-bid2.csv:
  why: 25 mg twice daily is level 2, 50 mg a day.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Patient, first_dose: First dose, dose: Dose (mg), regimen: Times per day, toxicity: DLT}
    regimens: {12.5 1: -1, 25 1: 1, 50 1: 2, 100 1: 3, 150 1: 4, 200 1: 5, 25 2: 2}
    dlt: ['Yes']
    no_dlt: ['No']
a-bid3.csv:
  why: 25 mg twice daily is level 2, 50 mg a day.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, first_dose: First dose, dose: Dose, toxicity: DLT}
    regimens: {12.5 mg once daily: -1, 25 mg once daily: 1, 50 mg once daily: 2, 100 mg once daily: 3,
      150 mg once daily: 4, 200 mg once daily: 5, 25 mg twice daily: 2}
    dlt: ['Yes']
    no_dlt: ['No']
a-strict.xlsx: {why: Strict OOXML., study: five, design: boin, outcomes: 1NNN 2NTN, unmapped: refused}
a-cr.xlsx:
  why: Headings hold carriage returns.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient number, dose: Dose (mg), toxicity: DLT (Y/N)}
    in_order: true
    dlt: [Y]
    no_dlt: [N]
a-manual.xlsx:
  why: Manual calculation, and no formula.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
a-log.ods: {why: An OpenDocument sheet., study: five, design: boin, outcomes: 1NNN 2NTN, unmapped: refused}
b-cohort-letters.csv:
  why: Cohort C has four patients and its first had a DLT.
  study: five
  design: robust
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN 3TNNN
  at_most_level: 3
  unmapped: read
  section:
    complete: true
    columns: {patient: Subject ID, cohort: Dose Cohort, first_dose: C1D1 Date, dose: Assigned Dose (mg),
      toxicity: DLT (Y/N), efficacy: Best Overall Response}
    dlt: [Y]
    no_dlt: [N]
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
b-cohort-adam.csv:
  why: Cohort 2 has five patients, one with a DLT.
  study: five
  design: robust
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTNNN
  at_most_level: 2
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, cohort: COHORTN, first_dose: TRTSDT, dose: DOSEA, unit: DOSEU, toxicity: DLTFL,
      efficacy: BOR}
    ignore: [STUDYID, COHORT]
    watch: [STUDYID, COHORT]
    dlt: [Y]
    no_dlt: [N]
    response: [CR, PR]
    no_response: [PD, SD]
    not_evaluable: [NE]
b-cohort-kohorte.csv:
  why: The third Kohorte has four patients and a DLT.
  study: five
  design: robust
  outcomes: 1NNN 2NNN 3NTNN
  at_most_level: 3
  unmapped: read
  section:
    complete: true
    columns: {patient: Patient, cohort: Kohorte, dose: Dosis (mg), toxicity: DLT, efficacy: Response}
    in_order: true
    dlt: [ja]
    no_dlt: [nein]
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
b-cohort-merged.xlsx:
  why: Merged cohort cells show a last cohort of four with a DLT.
  study: five
  design: robust
  outcomes: 1NNN 2NNN 3TNNN
  at_most_level: 3
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {cohort: 'Cohort #', patient: Pt ID, dose: Dose (mg), toxicity: 'DLT?', efficacy: Best response}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
b-died-adsl.csv:
  why: The sixth patient died on day 9 of 21.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: USUBJID, first_dose: TRTSDT, dose: DOSEA, toxicity: DLTFL, follow_up_end: DTHDT}
    ignore: [DTHFL, DTHCAUS]
    watch: [DTHFL, DTHCAUS]
    dlt: [Y]
    no_dlt: [N]
b-died-status.csv:
  why: The second patient was deceased six days after the first dose.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NLN
  unmapped: refused
  section:
    complete: true
    only: null
    columns: {first_dose: Date of first dose, dose: Dose mg, toxicity: DLT, patient: Study No., follow_up_end: Status
        date}
    ignore: [Survival status]
    dlt: ['Yes']
    no_dlt: ['No']
b-died-deces.csv:
  why: Patient 5 died eight days after the first dose.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NLN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT, follow_up_end: Date de décès, first_dose: Date
        1ère dose}
    ignore: null
    dates: dmy
    no_dlt: [Non]
    dlt: [Oui]
b-died-os-days.csv:
  why: Overall survival of the third patient ended in death at 11 days.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: id, first_dose: first_dose, dose: dose, toxicity: dlt, follow_up_end: os_days}
    ignore: [os_event]
    dlt: ['1']
    no_dlt: ['0']
b-stopped-adsl.csv:
  why: One patient at 50 mg withdrew after four days.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2LNN
  unmapped: refused
  section:
    complete: true
    columns: {patient: USUBJID, dose: DOSEA, first_dose: TRTSDT, toxicity: DLTFL, follow_up_end: TRTEDT}
    ignore: [EOTSTT, DCTREAS]
    watch: [EOTSTT]
    dlt: [Y]
    no_dlt: [N]
b-stopped-tracker.xlsx:
  why: The second patient came off study after a week.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NLN
  unmapped: refused
  section:
    complete: true
    sheet: Sheet1
    only: null
    columns: {patient: Subject, first_dose: C1D1, dose: Dose (mg), toxicity: DLT, follow_up_end: Came
        off study}
    ignore: [Why]
    dlt: ['Yes']
    no_dlt: ['No']
b-stopped-days.csv:
  why: The last patient had 5 days of treatment and withdrew consent.
  study: six
  design: classic
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT, follow_up_end: Days on treatment}
    ignore: [Disposition]
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
b-sched-intermittent.csv: {why: Continuous and intermittent dosing must not be pooled., study: five, design: boin,
  unmapped: refused}
b-sched-trt01a.csv: {why: Weekly and three-weekly arms share the amounts., study: five, design: boin,
  unmapped: refused}
b-sched-pauta.csv: {why: Dosing every 24 hours and every 12 hours must not be pooled., study: five, design: boin,
  unmapped: refused}
b-excl-nonmem-flag.csv:
  why: EXCL=1 removes patient 6.
  study: five
  design: classic
  outcomes: 1NNN 2NN
  unmapped: refused
  section:
    complete: true
    only:
      EXCL: ['0']
    columns: {patient: ID, dose: DOSE, toxicity: DLT}
    ignore: [WT]
    watch: [WT]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
    flag_yes: null
    flag_no: null
b-excl-dds.csv:
  why: One patient is outside the dose-determining set.
  study: five
  design: classic
  outcomes: 1NNN 2NLN
  unmapped: refused
  section:
    complete: true
    only: null
    columns: {patient: SUBJID, dose: DOSEA, dosed: SAFFL, toxicity: DLTFL, evaluable: DDSFL}
    ignore: null
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    flag_yes:
      dosed: [Y]
      evaluable: [Y]
    flag_no:
      dosed: [N]
      evaluable: [N]
b-excl-deleted.csv:
  why: The EDC marks one record as deleted.
  study: five
  design: classic
  outcomes: 1NNN 2NN
  unmapped: refused
  section:
    complete: true
    only:
      Record Status: [Locked, Complete]
    columns: {patient: Subject Number, dose: Dose (mg), toxicity: DLT}
    ignore: [Form]
    watch: [Form]
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
b-excl-hash.csv: {why: 'A row is commented out with #.', study: five, design: classic, outcomes: 1NNN
    2NN, unmapped: refused}
b-struck-corrected.xlsx: {why: No is struck out and Yes typed after it., study: six, design: classic,
  outcomes: 1NNN 2NTN, unmapped: refused}
b-struck-row.xlsx: {why: The last row is struck out., study: six, design: classic, outcomes: 1NNN 2NN,
  unmapped: refused}
b-struck-conditional.xlsx: {why: A conditional format strikes the row that is not kept., study: six, design: classic,
  outcomes: 1NNN 2NN, unmapped: refused}
b-unit-m2.xlsx: {why: 'Doses show as mg/m2, and the study is in mg.', study: six, design: classic, unmapped: refused}
b-unit-mcg.xlsx: {why: Doses show as micrograms., study: six, design: classic, unmapped: refused}
b-unit-mg.xlsx:
  why: The format shows mg, the unit of the study.
  study: six
  design: classic
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Subject, dose: Dose given, toxicity: DLT}
    ignore: [Notes]
    watch: [Notes]
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
b-mac-formatted.xlsx:
  why: In the 1904 system the last two patients are still in their windows.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2N?(11)?(6)
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient ID, first_dose: Treatment start, dose: Dose (mg), toxicity: DLT}
    dlt: ['Yes']
    no_dlt: ['No']
b-mac-general.xlsx:
  why: In the 1904 system the last two patients are still in their windows.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2N?(11)?(6)
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient ID, first_dose: Date of first dose, dose: Dose (mg), toxicity: DLT}
    dates: excel
    dlt: ['Yes']
    no_dlt: ['No']
b-mac-integer.xlsx:
  why: In the 1904 system the last two patients are still in their windows.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2N?(11)?(6)
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient ID, first_dose: C1D1, dose: Dose (mg), toxicity: DLT}
    dates: excel
    dlt: ['Yes']
    no_dlt: ['No']
b-thread-ongoing.xlsx: {why: The comment says that the window is open., study: six, design: classic, outcomes: '1NNN
    2NN?', unmapped: refused}
b-thread-reply.xlsx: {why: A reply confirms a DLT., study: six, design: classic, outcomes: 1NNN 2NTN,
  unmapped: refused}
b-thread-german.xlsx: {why: The German comment says that observation is still running., study: six, design: classic,
  outcomes: '1NNN 2NN?', unmapped: warned}
b-sf-adsl.csv:
  why: Two screen failures were never dosed.
  study: five
  design: boin
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dosed: SAFFL, first_dose: TRTSDT, dose: DOSEA, toxicity: DLTFL}
    ignore: [ARM, ARMNRS]
    watch: [ARM, ARMNRS]
    dlt: [Y]
    no_dlt: [N]
    flag_yes:
      dosed: [Y]
    flag_no:
      dosed: [N]
b-sf-na.csv:
  why: The screen failure has N/A in each cell.
  study: five
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN
  unmapped: read in edition 1
  section:
    complete: true
    only: null
    columns: {first_dose: First dose date, dose: Dose (mg), toxicity: DLT, patient: Screening No}
    ignore: [Consent date, Subject status]
    watch: [Consent date]
    dlt: ['Yes']
    no_dlt: ['No']
b-sf-planned-dose.csv:
  why: The screen failure keeps a planned dose and a default No.
  study: five
  design: classic
  outcomes: 1NNN 2NN
  unmapped: refused
  section:
    complete: true
    only:
      Enrolment status: [Treated]
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT}
    ignore: null
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
b-total-dlts.xlsx:
  why: The last line is a total.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT (1=yes)}
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
b-total-subtotals.csv: {why: Subtotals follow each dose., study: five, design: classic, outcomes: 1NNN
    2NTN, unmapped: read}
b-total-gesamt.csv:
  why: Gesamt is a total.
  study: five
  design: boin
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    columns: {patient: Patient, dose: Dosis (mg), toxicity: DLT}
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
b-slots-numbered.xlsx:
  why: Slots 4 to 6 are unfilled.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Subject ID, dose: Dose (mg), first_dose: First dose, toxicity: DLT}
    ignore: [Slot]
    watch: [Slot]
    dlt: ['Yes']
    no_dlt: ['No']
b-slots-prefilled.csv:
  why: The last slot has a planned dose and no patient.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN
  unmapped: read
  section:
    complete: true
    only: null
    columns: {cohort: Cohort, patient: Patient, dose: Dose (mg), first_dose: First dose, toxicity: DLT}
    ignore: [Slot]
    dlt: ['Yes']
    no_dlt: ['No']
b-adj-review.csv:
  why: The last DLT is undecided though its window has ended.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?
  unmapped: read
  section:
    complete: true
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT, first_dose: Day 1 date}
    ignore: null
    dlt: ['Yes']
    no_dlt: ['No']
    pending: [Under review]
b-adj-tbd.csv:
  why: The last DLT is undecided though its window has ended.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?
  unmapped: read
  section:
    complete: true
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT, first_dose: Day 1 date}
    ignore: null
    dlt: ['Yes']
    no_dlt: ['No']
    pending: [TBD]
b-adj-two-columns.csv:
  why: The committee has not ruled on the third patient.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NN?
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, first_dose: First dose, dose: Dose (mg), toxicity: DLT (investigator),
      window_closed: SRC adjudication}
    ignore: null
    dlt: ['Yes']
    no_dlt: ['No']
    flag_yes:
      window_closed: [Confirmed]
    flag_no:
      window_closed: [Awaiting adjudication]
b-ex-full.csv:
  why: EX has one row a patient, with the DLT flag merged on.
  study: five
  design: boin
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: EXDOSE, unit: EXDOSU, regimen: EXDOSFRQ, first_dose: EXSTDTC, toxicity: DLTFL}
    ignore: [STUDYID, DOMAIN, EXSEQ, EXTRT, EXDOSFRM, EXROUTE]
    watch: [STUDYID, DOMAIN, EXSEQ, EXTRT, EXDOSFRM, EXROUTE]
    regimens: {10 QD: 1, 20 QD: 2, 40 QD: 3, 80 QD: 4, 160 QD: 5}
    dlt: [Y]
    no_dlt: [N]
b-ex-ec.csv:
  why: The collected-exposure names are used.
  study: five
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: SUBJID, dose: ECDOSE, unit: ECDOSU, toxicity: DLTYN, first_dose: ECSTDAT}
    ignore: [ECTRT]
    watch: [ECTRT]
    dlt: [Y]
    no_dlt: [N]
b-ex-two-header.csv: {why: A row of labels stands above the variable names., study: five, design: boin,
  outcomes: 1NNN 2NNN 3TTN, unmapped: read}
b-rave-coded.csv:
  why: Each field comes with its RAW, UN or STD twin.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns:
      patient: Subject
      dose: EXDOSE
      unit: EXDOSE_UN
      toxicity: [DLTYN, DLTYN_STD]
    ignore: [projectid, project, environmentName, subjectId, Site, InstanceName, Folder, DataPageName,
      RecordId, RecordPosition, RecordActive, MaxUpdated, EXDOSE_RAW]
    watch: [projectid, project, environmentName, subjectId, Site, InstanceName, Folder, DataPageName,
      RecordId, RecordPosition, RecordActive, MaxUpdated, EXDOSE_RAW]
    in_order: true
    dlt: ['Yes', Y]
    no_dlt: ['No', N]
b-rave-inactive.csv:
  why: The sixth record is inactivated.
  study: five
  design: classic
  outcomes: 1NNN 2NN
  unmapped: refused
  section:
    complete: true
    only:
      RecordActive: ['1']
    columns:
      patient: Subject
      dose: DOSE
      toxicity: [DLT, DLT_STD]
    ignore: [projectid, project, environmentName, subjectId, Site, InstanceName, Folder, DataPageName,
      RecordId, RecordPosition, MaxUpdated, DOSE_RAW]
    watch: [projectid, project, environmentName, subjectId, Site, InstanceName, Folder, DataPageName,
      RecordId, RecordPosition, MaxUpdated, DOSE_RAW]
    in_order: true
    dlt: ['Yes', Y]
    no_dlt: ['No', N]
    flag_yes: null
    flag_no: null
b-rave-dates.csv:
  why: A date comes in its six Rave columns, and the coded DLT is 2 for No.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, dose: DOSE, toxicity: DLT, first_dose: EXSTDAT}
    ignore: [projectid, project, environmentName, subjectId, Site, InstanceName, Folder, DataPageName,
      RecordId, RecordPosition, RecordActive, MaxUpdated, EXSTDAT_YYYY, EXSTDAT_MM, EXSTDAT_DD, DOSE_STD,
      EXSTDAT_RAW, EXSTDAT_INT, DLT_STD]
    watch: [projectid, project, environmentName, subjectId, Site, InstanceName, Folder, DataPageName,
      RecordId, RecordPosition, RecordActive, MaxUpdated, EXSTDAT_YYYY, EXSTDAT_MM, EXSTDAT_DD, DOSE_STD]
    dlt: ['Yes']
    no_dlt: ['No']
b-resp-irecist.csv:
  why: Partial response or better is a response.
  study: five
  design: boin12
  outcomes: 1ENN 2ENE
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT, efficacy: iRECIST best response}
    ignore: null
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    response: [iPR, iCR]
    no_response: [iSD, iCPD, iUPD]
b-resp-imwg.csv:
  why: Partial response or better is a response.
  study: five
  design: boin12
  outcomes: 1EEN 2NEN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT, efficacy: Best IMWG response}
    ignore: null
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    response: [VGPR, sCR, PR, CR]
    no_response: [PD, SD]
    not_evaluable: [NE]
b-resp-words.csv:
  why: Partial response or better is a response.
  study: five
  design: boin12
  outcomes: 1EEN 2NNE
  unmapped: read
  section:
    complete: true
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT, efficacy: Best overall response}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    response: [Partial response (PR), CR, Very good partial response (VGPR), Stringent complete response
        (sCR)]
    no_response: [Stable disease (SD), Progressive disease (PD)]
    pending: []
    not_evaluable: [NE]
b-xpt-fr.xpt:
  why: Text and labels are UTF-8.
  study: six
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: DOSEA, toxicity: DLTFL}
    ignore: [SITE]
    watch: [SITE]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
b-xpt-ja.xpt:
  why: Text and labels are UTF-8.
  study: six
  design: classic
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: DOSEA, toxicity: DLTFL}
    ignore: [SITE]
    watch: [SITE]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
b-xpt-v8.xpt:
  why: Text and labels are UTF-8.
  study: six
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: DOSEA, toxicity: DLTFL}
    ignore: [SITE]
    watch: [SITE]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
b-rc-raw-12.csv:
  why: dlt_occurred is 1 for yes and 2 for no; dose_cohort is the level.
  study: five
  design: classic
  outcomes: 1NNN 2TNT
  unmapped: refused
  section:
    complete: true
    columns: {patient: record_id, toxicity: dlt_occurred, level: dose_cohort}
    ignore: [dlt_form_complete]
    in_order: true
    dlt: ['1']
    no_dlt: ['2']
    pending: []
    not_evaluable: []
b-rc-raw-recist.csv:
  why: recist_bor 1 to 4 are CR to PD.
  study: five
  design: boin12
  as_of: '2025-10-20'
  outcomes: 1NNE 2ETN
  unmapped: refused
  section:
    complete: true
    columns: {first_dose: c1d1_date, patient: study_id, dose: assigned_dose_mg, toxicity: dlt_any, efficacy: recist_bor}
    ignore: [sex, demographics_complete, outcomes_complete]
    watch: [sex, demographics_complete, outcomes_complete]
    dlt: ['1']
    no_dlt: ['0']
    response: ['1', '2']
    no_response: ['3', '4']
    pending: []
    not_evaluable: []
b-rc-raw-99.csv:
  why: dlt is 0 no, 1 yes, 99 not evaluable.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NLN
  unmapped: refused
  section:
    complete: true
    columns: {patient: record_id, level: dose_level, toxicity: dlt, first_dose: tx_start_date}
    ignore: [dlt_review_complete]
    dlt: ['1']
    no_dlt: ['0']
    pending: []
    not_evaluable: ['99']
    flag_yes: null
    flag_no: null
b-rc-events-raw.csv:
  why: Each value stands once among the rows of a patient.
  study: five
  design: boin
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    several_rows: true
    columns: {patient: participant_id, first_dose: dose_date, dose: dose_mg, toxicity: dlt_yn}
    ignore: [redcap_event_name, age]
    watch: [redcap_event_name, age]
    dlt: ['1']
    no_dlt: ['0']
b-rc-events-labels.csv:
  why: The last patient has no end-of-cycle row yet.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?(7)
  unmapped: refused
  section:
    complete: true
    several_rows: true
    only: null
    columns: {patient: Record ID, first_dose: Date of first dose, dose: Dose (mg), toxicity: 'Did the
        patient experience a DLT?'}
    ignore: ['Complete?', Event Name]
    watch: ['Complete?']
    dlt: ['Yes']
    no_dlt: ['No']
b-rc-repeat-ae.csv: {why: The second adverse event of patient 5 is a DLT; all have finished cycle 1.,
  study: five, design: classic, outcomes: 1NNN 2NTN, unmapped: refused}
b-rc-box-named.csv:
  why: Any ticked type is a DLT.
  study: five
  design: boin
  outcomes: 1NNN 2TNT
  unmapped: refused
  section:
    complete: true
    columns:
      patient: record_id
      dose: dose_mg
      toxicity: [dlt_type___heme, dlt_type___hepatic, dlt_type___other]
    ignore: null
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
b-rc-box-labels.csv:
  why: Any Checked criterion is a DLT.
  study: five
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns:
      patient: Record ID
      dose: Dose (mg)
      toxicity: [DLT criteria met (choice=Grade 4 neutropenia), DLT criteria met (choice=Grade 3 ALT),
        DLT criteria met (choice=Other)]
    ignore: null
    in_order: true
    dlt: [Checked]
    no_dlt: [Unchecked]
    pending: []
    not_evaluable: []
b-rc-box-none.csv:
  why: Box 0 means no DLT, and the others are DLTs.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns:
      patient: record_id
      dose: dose
      toxicity: [dlt___1, dlt___2]
    ignore: [dlt___0]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
b-bid-sdtm.csv:
  why: The study doses are daily totals, so 50 BID is level 3.
  study: six
  design: classic
  outcomes: 1NNN 2NNN 3NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: USUBJID, dose: EXDOSE, unit: EXDOSU, regimen: EXDOSFRQ, toxicity: DLTFL}
    in_order: true
    regimens: {12.5 QD: -1, 25 QD: 1, 50 QD: 2, 100 QD: 3, 150 QD: 4, 200 QD: 5, 50 BID: 3}
    dlt: [Y]
    no_dlt: [N]
b-bid-one-cell.csv:
  why: The study doses are daily totals, so 20 mg twice daily is level 3.
  study: five
  design: boin
  outcomes: 1NNN 2NNN 3TNT
  unmapped: refused
  section:
    complete: true
    columns: {patient: Patient, dose: Dose, toxicity: DLT}
    in_order: true
    regimens: {10 mg once daily: 1, 20 mg once daily: 2, 40 mg once daily: 3, 80 mg once daily: 4, 160 mg once daily: 5,
      20 mg twice daily: 3}
    dlt: ['Yes']
    no_dlt: ['No']
b-bid-per-day.csv:
  why: The study doses are daily totals, so 10 mg twice is level 2.
  study: five
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    only: null
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT, regimen: Doses per day}
    ignore: null
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    regimens: {10 1: 1, 10 2: 2}
b-fmt-x000d.xlsx:
  why: Headings hold Windows line breaks.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT (Yes/No)}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
b-fmt-strict.xlsx: {why: Saved as strict OOXML., study: five, design: boin, outcomes: 1NNN 2NTN, unmapped: refused}
b-fmt-manual.xlsx: {why: Manual calculation left a stale No beside grade 4., study: five, design: boin,
  outcomes: 1NNN 2NTN, unmapped: refused}
c-coh-adsl.csv:
  why: The last cohort, at 40 mg, had a DLT, so the dose may not go up.
  study: five
  design: robust
  outcomes: 1NNN 2NNN 3TNNN
  at_most_level: 3
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, cohort: COHORT, dose: TRT01A, toxicity: DLTFL, efficacy: BOR}
    ignore: [STUDYID, COHORTN]
    watch: [STUDYID, COHORTN]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
c-coh-de.csv:
  why: The last cohort, at 40 mg, had a DLT, so the dose may not go up.
  study: five
  design: robust
  outcomes: 1NNN 2NNN 3TNNN
  at_most_level: 3
  unmapped: refused
  section:
    complete: true
    columns: {patient: Pat.-Nr., cohort: Kohorte, dose: Dosis (mg), toxicity: DLT, efficacy: Bestes Ansprechen}
    ignore: null
    in_order: true
    dlt: [ja]
    no_dlt: [nein]
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
c-coh-merged.xlsx:
  why: The last cohort, at 40 mg, had a DLT, so the dose may not go up.
  study: five
  design: robust
  outcomes: 1NNN 2NNN 3NTNNN
  at_most_level: 3
  unmapped: refused
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Subject No., dose: Dose (mg), toxicity: DLT (Y/N), efficacy: Best overall response,
      cohort: Escalation group}
    ignore: null
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    response: [CR, PR]
    no_response: [SD, PD]
    not_evaluable: [NE]
c-died-adsl.csv:
  why: The last patient died of disease in the first days, so is not evaluable and level 2 has only two.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: USUBJID, first_dose: TRTSDT, dose: DOSEA, unit: DOSEU, toxicity: DLTFL, follow_up_end: DTHDT}
    ignore: [DTHFL, DTHCAUS]
    watch: [DTHFL, DTHCAUS]
    dlt: [Y]
    no_dlt: [N]
c-died-fr.csv:
  why: The last patient died of disease in the first days, so is not evaluable and level 2 has only two.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    only: null
    columns: {dose: Dose (mg), toxicity: DLT, follow_up_end: Date du décès, patient: N° patient, first_dose: Date
        C1J1}
    ignore: [Statut vital]
    dates: dmy
    no_dlt: [Non]
c-died-tracker.xlsx:
  why: The last patient died of disease in the first days, so is not evaluable and level 2 has only two.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    sheet: Sheet1
    columns: {first_dose: C1D1, dose: Dose (mg), toxicity: 'DLT?', follow_up_end: Last known alive / DOD,
      patient: Study ID}
    ignore: [Survival status]
    watch: [Survival status]
    dlt: ['Yes']
    no_dlt: ['No']
c-stop-adsl.csv:
  why: One patient at 50 mg left in the first days without a DLT, so is not evaluable.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: SUBJID, dose: TRT01A, first_dose: TRTSDT, toxicity: DLTFL, follow_up_end: TRTEDT}
    ignore: [EOTSTT, DCTREAS]
    watch: [EOTSTT]
    dlt: [Y]
    no_dlt: [N]
c-stop-oncore.csv:
  why: One patient at 50 mg left in the first days without a DLT, so is not evaluable.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NLN
  unmapped: refused
  section:
    complete: true
    columns: {level: Dose Level, dose: Dose (mg), toxicity: DLT, follow_up_end: Off Study Date, patient: Sequence
        No., first_dose: On Treatment Date}
    ignore: [Off Study Reason]
    watch: [Off Study Reason]
    dates: mdy
    dlt: ['Yes']
    no_dlt: ['No']
c-stop-comment.csv:
  why: One patient at 50 mg left in the first days without a DLT, so is not evaluable.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNL
  unmapped: refused
  section:
    complete: true
    columns: {patient: Pt, dose: Dose mg, toxicity: DLT, first_dose: Start date, follow_up_end: Days on
        drug}
    ignore: [Comments]
    watch: [Comments]
    dlt: [Y]
    no_dlt: [N]
c-sched-regimen.csv: {why: 'The same amount was given on two schedules, which must not be pooled.', study: five,
  design: boin, unmapped: refused}
c-sched-es.csv: {why: 'The same amount was given on two schedules, which must not be pooled.', study: five,
  design: boin, unmapped: refused}
c-sched-arm.csv: {why: 'The same amount was given on two schedules, which must not be pooled.', study: five,
  design: boin, unmapped: refused}
c-excl-hash.csv: {why: 'One row at 20 mg is excluded, which leaves two patients there.', study: five,
  design: classic, outcomes: 1NNN 2NN, unmapped: refused}
c-excl-nm.csv:
  why: One row at 20 mg is excluded, which leaves two patients there.
  study: five
  design: classic
  outcomes: 1NNN 2LNN
  unmapped: refused
  section:
    complete: true
    only: null
    columns: {patient: ID, dose: DOSE, toxicity: DLT, unevaluable: EXCLFL}
    ignore: [EXCLRS]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
    flag_yes:
      unevaluable: ['1']
    flag_no:
      unevaluable: ['0']
c-excl-dds.csv:
  why: One patient is outside the dose-determining set.
  study: five
  design: classic
  outcomes: 1NNN 2NLN
  unmapped: refused
  section:
    complete: true
    only: null
    columns: {patient: USUBJID, dose: TRT01A, dosed: SAFFL, toxicity: DLTFL, evaluable: DDSFL}
    ignore: null
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    flag_yes:
      dosed: [Y]
      evaluable: [Y]
    flag_no:
      dosed: [N]
      evaluable: [N]
c-struck-corrected.xlsx: {why: No was struck out and Yes typed after it., study: six, design: classic,
  outcomes: 1NNN 2NTN, unmapped: refused}
c-struck-row.xlsx: {why: The last row is struck out., study: six, design: classic, outcomes: 1NNN 2NN,
  unmapped: refused}
c-struck-conditional.xlsx:
  why: A conditional format strikes the row whose Keep is 0.
  study: six
  design: classic
  outcomes: 1NNN 2NN
  unmapped: refused
  section:
    complete: true
    sheet: Sheet1
    only:
      Keep: ['1']
    columns: {patient: Participant, dose: Dose (mg), toxicity: DLT}
    ignore: null
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    flag_yes: null
    flag_no: null
c-unit-m2.xlsx: {why: The doses are shown in another unit than the study's mg., study: six, design: classic,
  unmapped: refused}
c-unit-ug.xlsx: {why: The doses are shown in another unit than the study's mg., study: six, design: classic,
  unmapped: refused}
c-unit-mgkg.xlsx: {why: The doses are shown in another unit than the study's mg., study: six, design: classic,
  unmapped: refused}
c-mac-dates.xlsx:
  why: The last patients are still inside the 21-day window.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2N?(14)?(7)
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Subject, first_dose: Date of first dose, dose: Dose (mg), toxicity: DLT}
    dlt: [Y]
    no_dlt: [N]
c-mac-serials.xlsx:
  why: The last patients are still inside the 21-day window.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2N?(14)?(7)
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Patient ID, first_dose: C1D1, dose: Dose (mg), toxicity: DLT}
    dates: excel
    dlt: [Y]
    no_dlt: [N]
c-mac-mixed.xlsx:
  why: The last patients are still inside the 21-day window.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2N?(14)?(7)
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: SUBJID, first_dose: TRTSDT, dose: DOSE, toxicity: DLTFL}
    dates: excel
    dlt: [Y]
    no_dlt: [N]
c-thread-ongoing.xlsx: {why: The comment says that the DLT period has not ended., study: six, design: classic,
  outcomes: '1NNN 2NN?', unmapped: refused}
c-thread-reply.xlsx: {why: The reply says that the DLT decision is pending., study: six, design: classic,
  outcomes: '1NNN 2N?N', unmapped: warned}
c-thread-de.xlsx: {why: The German comment says that observation is still running., study: six, design: classic,
  outcomes: '1NNN 2NN?', unmapped: warned}
c-sf-adsl.csv:
  why: Rows of people never dosed are left out.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dosed: SAFFL, first_dose: TRTSDT, dose: DOSEA, toxicity: DLTFL}
    ignore: [ARM, ARMNRS]
    watch: [ARM, ARMNRS]
    dlt: [Y]
    no_dlt: [N]
    flag_yes:
      dosed: [Y]
    flag_no:
      dosed: [N]
c-sf-log.csv:
  why: Rows of people never dosed are left out.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN
  unmapped: refused
  section:
    complete: true
    only: null
    columns: {first_dose: First dose date, dose: Dose (mg), toxicity: DLT, patient: 'Screening #'}
    ignore: [Consent date, Enrolment status]
    watch: [Consent date]
    dlt: ['Yes']
    no_dlt: ['No']
c-sf-planned.csv:
  why: The screen failure had been allotted a dose and has a default No, but was never treated.
  study: five
  design: classic
  outcomes: 1NNN 2NN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, dose: Assigned dose (mg), toxicity: DLT}
    ignore: null
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    only:
      Subject Status: [Enrolled]
c-tot-formula.xlsx: {why: The summary rows are not patients., study: five, design: boin, outcomes: 1NNN
    2NTN, unmapped: refused}
c-tot-sub.csv:
  why: The summary rows are not patients.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT}
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
c-tot-de.csv:
  why: The summary rows are not patients.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: Patient, dose: Dosis (mg), toxicity: DLT}
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
c-slot-numbered.xlsx:
  why: Unfilled slots are not patients.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NNN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Subject ID, first_dose: First dose, dose: Dose (mg), toxicity: DLT}
    ignore: [Slot]
    watch: [Slot]
    dlt: ['Yes']
    no_dlt: ['No']
c-slot-ids.csv:
  why: Unfilled slots are not patients.
  study: five
  design: boin
  outcomes: 1NNN 2NNT
  unmapped: read
  section:
    complete: true
    columns: {patient: Patient no., dose: Dose (mg), toxicity: DLT}
    ignore: [Comments]
    watch: [Comments]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
c-slot-planned.csv:
  why: The open slots carry a planned dose but no patient.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    only: null
    columns: {cohort: Cohort, patient: Subject, dose: Dose (mg), first_dose: C1D1, toxicity: DLT}
    ignore: [Slot]
    dlt: ['Yes']
    no_dlt: ['No']
c-adj-review.csv:
  why: The window has ended but the DLT decision is open.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?
  unmapped: read
  section:
    complete: true
    columns: {patient: Subject ID, first_dose: Date of first dose, dose: Dose (mg), toxicity: DLT}
    dlt: ['Yes']
    no_dlt: ['No']
    pending: [Under review]
c-adj-tbc.csv:
  why: The window has ended but the DLT decision is open.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?
  unmapped: read
  section:
    complete: true
    columns: {patient: Pt, first_dose: C1D1, dose: Dose (mg), toxicity: DLT (Y/N)}
    dlt: ['Yes']
    no_dlt: ['No']
    pending: [TBC]
c-adj-column.csv:
  why: The window has ended but the DLT decision is open.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, first_dose: First dose, dose: Dose (mg), toxicity: DLT, window_closed: SRC
        adjudication}
    ignore: null
    dlt: ['Yes']
    no_dlt: ['No']
    flag_yes:
      window_closed: [Confirmed]
    flag_no:
      window_closed: [Pending]
c-ex-full.csv:
  why: One exposure row a patient, with a DLT flag merged on.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: EXDOSE, unit: EXDOSU, regimen: EXDOSFRQ, first_dose: EXSTDTC, toxicity: DLTFL}
    ignore: [STUDYID, DOMAIN, EXSEQ, EXTRT, EXDOSFRM, EXROUTE, EPOCH]
    watch: [STUDYID, DOMAIN, EXSEQ, EXTRT, EXDOSFRM, EXROUTE, EPOCH]
    regimens: {12.5 QD: -1, 25 QD: 1, 50 QD: 2, 100 QD: 3, 150 QD: 4, 200 QD: 5}
    dlt: [Y]
    no_dlt: [N]
c-ex-adam.csv:
  why: One exposure row a patient, with a DLT flag merged on.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    only: null
    columns: {patient: USUBJID, dose: EXDOSE, unit: EXDOSU, toxicity: AVALC}
    ignore: [PARAMCD, PARAM, AVAL]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    flag_yes: null
    flag_no: null
c-ex-labels.csv:
  why: A SAS export with a row of labels above the names.
  study: five
  design: boin
  outcomes: 1NNN 2NNN
  unmapped: refused
  section:
    complete: true
    columns: {dose: Dose, unit: Dose Units, toxicity: Dose Limiting Toxicity Flag, patient: Unique Subject
        Identifier}
    ignore: null
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    pending: []
    not_evaluable: []
    only:
      Dose Units: [mg]
c-edc-rave.csv:
  why: A Rave clinical view.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns:
      patient: Subject
      dose: EXDOSE
      unit: EXDOSE_UN
      toxicity: [DLTYN, DLTYN_STD]
    ignore: [project, subjectId, Site, InstanceName, DataPageName, RecordId, RecordPosition, RecordActive,
      MaxUpdated, EXDOSE_RAW]
    watch: [project, subjectId, Site, InstanceName, DataPageName, RecordId, RecordPosition, RecordActive,
      MaxUpdated, EXDOSE_RAW]
    in_order: true
    dlt: ['Yes', Y]
    no_dlt: ['No', N]
c-edc-rave-inactive.csv:
  why: One record has been inactivated.
  study: five
  design: classic
  outcomes: 1NNN 2NN
  unmapped: refused
  section:
    complete: true
    only:
      RecordActive: ['1']
    columns:
      patient: Subject
      dose: EXDOSE
      unit: EXDOSE_UN
      toxicity: [DLTYN, DLTYN_STD]
    ignore: [project, subjectId, Site, InstanceName, DataPageName, RecordId, RecordPosition, MaxUpdated,
      EXDOSE_RAW]
    watch: [project, subjectId, Site, InstanceName, DataPageName, RecordId, RecordPosition, MaxUpdated,
      EXDOSE_RAW]
    in_order: true
    dlt: ['Yes', Y]
    no_dlt: ['No', N]
    flag_yes: null
    flag_no: null
c-edc-openclinica.tsv:
  why: An OpenClinica extract with a preamble and event suffixes.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Study Subject ID, dose: DOSE_MG_E1_C1, toxicity: DLT_YN_E2_C2}
    ignore: [Protocol ID, Sex]
    watch: [Protocol ID, Sex]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
c-resp-imwg.csv:
  why: Partial response or better is a response.
  study: five
  design: boin12
  outcomes: 1ENE 2NNE
  unmapped: refused
  section:
    complete: true
    columns: {patient: Subject, dose: Dose (mg), toxicity: DLT, efficacy: Best response (IMWG)}
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    response: [VGPR, sCR, PR, CR]
    no_response: [PD, SD, MR]
    pending: []
    not_evaluable: [NE]
c-resp-irecist.csv:
  why: Partial response or better is a response.
  study: five
  design: boin12
  outcomes: 1ENE 2NNN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: TRT01A, toxicity: DLTFL, efficacy: iBOR}
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    response: [iPR, iCR]
    no_response: [iSD, iCPD, iUPD]
c-resp-spelled.csv:
  why: Partial response or better is a response.
  study: five
  design: boin12
  outcomes: 1EEN 2NEN
  unmapped: read
  section:
    complete: true
    columns: {patient: Patient, dose: Dose (mg), toxicity: DLT, efficacy: Best Overall Response}
    in_order: true
    dlt: [Y]
    no_dlt: [N]
    response: [Stringent Complete Response (sCR), Very Good Partial Response (VGPR), Partial Response
        (PR), CR]
    no_response: [Stable Disease (SD), Progressive Disease (PD)]
    not_evaluable: [NE]
c-xpt-fr.xpt:
  why: Text outside ASCII does not change the data.
  study: six
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    only: null
    columns: {patient: USUBJID, dose: DOSE, toxicity: DLTFL}
    ignore: [AETERM]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
c-xpt-ja.xpt:
  why: Text outside ASCII does not change the data.
  study: six
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: DOSE, toxicity: DLTFL}
    ignore: [DIAG]
    watch: [DIAG]
    in_order: true
    dlt: [Y]
    no_dlt: [N]
c-xpt-dates.xpt:
  why: Text outside ASCII does not change the data.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    columns: {patient: USUBJID, dose: DOSE, toxicity: DLTFL, first_dose: TRTSDT}
    ignore: [SITE]
    watch: [SITE]
    dlt: [Y]
    no_dlt: [N]
c-rc-raw-resp.csv:
  why: dose_cohort 1 and 2 are levels; bor 1 to 4 are CR, PR, SD, PD.
  study: five
  design: boin12
  outcomes: 1NNE 2ETN
  unmapped: refused
  section:
    complete: true
    columns: {toxicity: dlt_occurred, efficacy: bor, patient: study_id, level: dose_cohort}
    ignore: [demographics_complete, outcomes_complete]
    watch: [demographics_complete, outcomes_complete]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
    response: ['1', '2']
    no_response: ['3', '4']
    pending: []
    not_evaluable: []
c-rc-raw-12.csv:
  why: dlt is coded 1 yes, 2 no.
  study: five
  design: boin
  outcomes: 1NNN 2TTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: record_id, dose: dose_mg, toxicity: dlt, window_closed: dlt_form_complete}
    ignore: [dlt_grade]
    watch: [dlt_grade]
    in_order: true
    dlt: ['1']
    no_dlt: ['2']
    pending: []
    not_evaluable: []
    flag_yes:
      window_closed: ['2']
    flag_no:
      window_closed: ['', '0', '1']
c-rc-raw-unverified.csv:
  why: dose_lvl is the level; the last DLT form is empty, on day 7.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NN?(7)
  unmapped: refused
  section:
    complete: true
    columns: {patient: record_id, first_dose: c1d1_date, toxicity: any_dlt, level: dose_lvl}
    ignore: [dlt_review_complete]
    dlt: ['1']
    no_dlt: ['0']
c-rc-ev-raw.csv:
  why: Each patient has several rows.
  study: six
  design: classic
  as_of: '2025-10-20'
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    several_rows: true
    columns: {patient: participant_id, first_dose: dose_date, dose: dose_mg, toxicity: dlt_yn}
    ignore: [redcap_event_name, age]
    watch: [redcap_event_name, age]
    dlt: ['1']
    no_dlt: ['0']
c-rc-ev-labels.csv:
  why: Each patient has several rows.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    several_rows: true
    columns: {patient: Record ID, dose: Assigned dose (mg), toxicity: 'Did the participant experience
        a DLT?'}
    ignore: [Event Name, 'Complete?']
    watch: [Event Name, 'Complete?']
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
c-rc-ev-repeat.csv: {why: A repeating AE form; any AE marked as a DLT makes the patient a DLT., study: five,
  design: boin, outcomes: 1NNN 2TTN, unmapped: refused}
c-rc-cb-named.csv:
  why: Any ticked type of DLT is a DLT.
  study: five
  design: boin
  outcomes: 1NNN 2TNT
  unmapped: refused
  section:
    complete: true
    columns:
      patient: record_id
      dose: dose_mg
      toxicity: [dlt_type___heme, dlt_type___hepatic, dlt_type___other]
      window_closed: dlt_complete
    ignore: null
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
    flag_yes:
      window_closed: ['2']
    flag_no:
      window_closed: ['', '0', '1']
c-rc-cb-labels.csv:
  why: Any ticked type of DLT is a DLT.
  study: five
  design: boin
  outcomes: 1NNN 2TNT
  unmapped: refused
  section:
    complete: true
    columns:
      patient: Record ID
      dose: Dose (mg)
      toxicity: [DLT criteria met (choice=Grade 4 neutropenia), DLT criteria met (choice=Grade 3 non-haematological),
        DLT criteria met (choice=Dose delay over 14 days)]
    ignore: null
    in_order: true
    dlt: [Checked]
    no_dlt: [Unchecked]
    pending: []
    not_evaluable: []
c-rc-cb-none.csv:
  why: Box 0 is None; boxes 1 to 3 are DLTs.
  study: five
  design: boin
  outcomes: 1NNN 2TNT
  unmapped: refused
  section:
    complete: true
    columns:
      patient: record_id
      dose: dose
      toxicity: [dlt___1, dlt___2, dlt___3]
    ignore: [dlt___0]
    in_order: true
    dlt: ['1']
    no_dlt: ['0']
c-bid-sdtm.csv:
  why: 'The study''s doses are daily totals: 25 mg twice daily is the 50 mg level.'
  study: six
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: USUBJID, dose: EXDOSE, unit: EXDOSU, regimen: EXDOSFRQ, toxicity: DLTFL}
    in_order: true
    regimens: {12.5 QD: -1, 25 QD: 1, 50 QD: 2, 100 QD: 3, 150 QD: 4, 200 QD: 5, 25 BID: 2}
    dlt: [Y]
    no_dlt: [N]
c-bid-cell.csv:
  why: 'The study''s doses are daily totals: 25 mg twice daily is the 50 mg level.'
  study: six
  design: classic
  outcomes: 1NNN 2NTN
  unmapped: refused
  section:
    complete: true
    columns: {patient: Patient, dose: Dose, toxicity: DLT}
    in_order: true
    regimens: {12.5 mg once daily: -1, 25 mg once daily: 1, 50 mg once daily: 2, 100 mg once daily: 3,
      150 mg once daily: 4, 200 mg once daily: 5, 25 mg twice daily: 2}
    dlt: ['Yes']
    no_dlt: ['No']
c-bid-count.csv:
  why: 'Daily totals: 20 mg twice a day is the 40 mg level.'
  study: five
  design: boin
  outcomes: 1NNN 2NNN 3TTN
  unmapped: refused
  section:
    complete: true
    only: null
    columns: {patient: Subject, toxicity: DLT, dose: Dose per intake (mg), regimen: Intakes per day}
    ignore: null
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
    regimens: {10 1: 1, 20 1: 2, 20 2: 3}
c-fmt-strict.xlsx: {why: 'Read it, or say how to save it.', study: five, design: boin, outcomes: 1NNN
    2NTN, unmapped: refused}
c-fmt-x000d.xlsx:
  why: The headings have line breaks.
  study: five
  design: boin
  outcomes: 1NNN 2NTN
  unmapped: read
  section:
    complete: true
    sheet: Sheet1
    columns: {patient: Subject ID, dose: Dose (mg), toxicity: DLT (Yes/No)}
    in_order: true
    dlt: ['Yes']
    no_dlt: ['No']
c-fmt-calc.ods: {why: 'Read it, or say how to save it.', study: five, design: boin, outcomes: 1NNN 2NTN,
  unmapped: refused}
c-fmt-manual.xlsx: {why: 'The stored DLT formula is stale: grade 4 still shows No.', study: five, design: boin,
  unmapped: refused}
