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
  unmapped: read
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
  unmapped: refused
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
