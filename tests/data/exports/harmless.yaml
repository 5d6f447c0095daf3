# Made-up exports that 655a559 read rightly, with 408 harmless columns between them.
- outcomes: 1NNN
  as_of: null
  content: |
    ID,Dose,Toxicity,Best response,CMTRT,Reason prior therapy stopped,LSTALVDT,Prior therapy end date,投与経路
    P01,10,N,SD,RAMIPRIL,Toxicity,2023-12-27,2022-12-20,経口
    P02,10,N,PD,LEVOTHYROXINE,Completed,2023-12-01,2023-03-19,経口
    P03,10,N,SD,PARACETAMOL,Progression,2023-11-23,2023-01-19,経口
- outcomes: 1NNN 2ENN
  as_of: null
  content: |
    USUBJID,CL/F (L/h),Dose,Hospital,Sex,Child-Pugh,同意取得日,DLT,Response
    TS101-001-001,23.0,10,Cancer Centre North,M,A6,2023-12-18,No,No
    TS101-001-002,22.5,10,Cancer Centre North,F,A6,2023-12-14,No,No
    TS101-001-003,13.2,10,University Hospital,M,A6,2023-12-29,No,No
    TS101-001-004,23.7,20,University Hospital,F,A5,2024-02-11,No,Yes
    TS101-001-005,12.8,20,University Hospital,F,A6,2024-02-13,No,No
    TS101-001-006,18.4,20,Cancer Centre North,F,A5,2024-02-23,No,No
- outcomes: 1NNN 2NNN
  as_of: null
  content: |
    Subject,C1D1,Dose,DLT,Response,Monitor,Best response to prior therapy,BMI,Measurable disease,EXDOSFRQ
    S001,2023-05-17,10,N,N,CRA1,CR,20.6,Yes,BID
    S002,2023-05-23,10,N,N,CRA1,PR,19.9,Yes,BID
    S003,2023-05-29,10,N,N,CRA1,PD,25.5,Yes,BID
    S004,2023-07-17,20,N,N,CRA2,SD,31.1,Yes,BID
    S005,2023-07-26,20,N,N,CRA2,CR,27.2,Yes,BID
    S006,2023-08-01,20,N,N,CRA2,SD,19.3,Yes,BID
- outcomes: 1TNN 1NNN
  as_of: '2025-10-20'
  content: |
    Patient,First dose date,Dose (mg),DLT,Response,Date of death,性別,EOSSTT,Last dose date,Diagnóstico
    1,2024-01-08,10,Y,N,,女,COMPLETED,2024-06-07,Cáncer de pulmón
    2,2024-01-18,10,N,N,,男,COMPLETED,2024-05-06,Cáncer de pulmón
    3,2024-01-23,10,N,N,2024-08-15,女,COMPLETED,2024-06-16,Melanoma
    4,2024-03-19,10,N,N,2024-10-02,女,COMPLETED,2024-07-27,Cáncer de mama
    5,2024-03-26,10,N,N,,女,COMPLETED,2024-08-17,Cáncer de mama
    6,2024-04-01,10,N,N,,男,COMPLETED,2024-08-08,Cáncer de pulmón
- outcomes: 1NNE 2NNN
  as_of: null
  content: |
    Subject,C1D1,Dose (mg),DLT,ADA status,Study drug,BOR,Medicación concomitante,Sexo,Site
    P01,2023-06-15,10,No,Negative,TS-101,PD,Omeprazol cada 24 h,Mujer,Site 03
    P02,2023-06-19,10,No,Positive,TS-101,SD,Omeprazol cada 24 h,Hombre,Site 02
    P03,2023-06-27,10,No,Negative,TS-101,PR,Omeprazol cada 24 h,Mujer,Site 01
    P04,2023-08-21,20,No,Negative,TS-101,PD,Paracetamol a demanda,Mujer,Site 03
    P05,2023-08-29,20,No,Negative,TS-101,SD,Ninguna,Hombre,Site 03
    P06,2023-09-06,20,No,Positive,TS-101,SD,Omeprazol cada 24 h,Mujer,Site 02
- outcomes: 1ETN 1NNN
  as_of: '2025-10-20'
  content: |
    Patient,TRTSDT,Dose,DLT,Best response,Conmed dose,備考,Alcohol use,Date of birth,demographics_complete
    S001,2023-08-02,10,No,PR,5 mg,,Occasional,1987-11-07,2
    S002,2023-08-07,10,Yes,SD,500 mg,特記事項なし,None,1981-05-25,2
    S003,2023-08-15,10,No,SD,20 mg,特記事項なし,None,1983-08-03,2
    S004,2023-09-27,10,No,PD,1 g,,Weekly,1974-08-15,2
    S005,2023-10-03,10,No,SD,5 mg,特記事項なし,None,1965-12-31,2
    S006,2023-10-12,10,No,PD,1 g,日誌回収済み,Occasional,1949-10-22,2
- outcomes: 1NEN 2ENN 3NEN
  as_of: '2025-10-20'
  content: |
    Subject,First dose date,Cohort number,ENRLFL,Alter,Level,DLT,Alopecia,Response,Fecha de última dosis
    P01,2023-12-06,1,Y,43,1,0,No,0,2024-04-20
    P02,2023-12-11,1,Y,48,1,0,Grade 1,1,2024-04-18
    P03,2023-12-19,1,Y,39,1,0,Grade 1,0,2024-06-06
    P04,2024-02-13,2,Y,82,2,0,No,1,2024-06-25
    P05,2024-02-20,2,Y,52,2,0,No,0,2024-06-08
    P06,2024-02-27,2,Y,39,2,0,Grade 1,0,2024-06-01
    P07,2024-04-16,3,Y,39,3,0,Grade 1,0,2024-08-25
    P08,2024-04-25,3,Y,76,3,0,Grade 1,1,2024-09-24
    P09,2024-05-01,3,Y,42,3,0,Grade 1,0,2024-09-03
- outcomes: 1NNN 2NNB 2NEN
  as_of: '2025-10-20'
  content: |
    Patient,C1D1,Age at consent (years),DataPageId,Level,Toxicity,Disposition,Region,BOR,Data manager comment
    1,2023-07-05,44,376857,1,0,Off treatment after cycle 4,Asia,SD,Checked against source
    2,2023-07-10,69,414721,1,0,Off treatment after cycle 4,Asia,SD,
    3,2023-07-17,49,986451,1,0,In follow-up,North America,SD,No open queries
    4,2023-08-28,52,308222,2,0,Off treatment after cycle 3,Europe,SD,Height corrected
    5,2023-09-05,34,943333,2,0,In follow-up,Europe,SD,
    6,2023-09-12,34,727262,2,1,Completed treatment,North America,CR,Checked against source
    7,2023-10-30,67,710828,2,0,Off treatment after cycle 5,Europe,PD,Checked against source
    8,2023-11-09,43,716880,2,0,Completed treatment,Europe,PR,Height corrected
    9,2023-11-15,42,925304,2,0,Completed treatment,Asia,SD,Checked against source
- outcomes: 1NEN 2EEN 3NEN
  as_of: null
  content: |
    Patient,redcap_event_name,Race,C1D1,Baseline steroids,Dose,DLT,Medical history,BOR,Remarks
    S001,enrolment_arm_1,Other,2023-09-18,No,10,N,Hypertension,PD,Questionnaire completed
    S002,enrolment_arm_1,Asian,2023-09-27,No,10,N,None,PR,Questionnaire completed
    S003,enrolment_arm_1,White,2023-10-05,No,10,N,Type 2 diabetes,SD,
    S004,enrolment_arm_1,Asian,2023-11-13,No,20,N,Type 2 diabetes,PR,Consent copy filed
    S005,enrolment_arm_1,Other,2023-11-23,Prednisolone 5 mg daily,20,N,Asthma,CR,Consent copy filed
    S006,enrolment_arm_1,Other,2023-11-29,No,20,N,Hypothyroidism; reflux,PD,Consent copy filed
    S007,enrolment_arm_1,Not reported,2024-01-16,No,40,N,None,SD,Questionnaire completed
    S008,enrolment_arm_1,Asian,2024-01-23,Prednisolone 5 mg daily,40,N,Asthma,PR,Consent copy filed
    S009,enrolment_arm_1,Black or African American,2024-02-01,No,40,N,Type 2 diabetes,PD,Consent copy filed
- outcomes: 1NNN 2NNN 3ENE
  as_of: null
  content: |
    Patient,Dose (mg),DLT,Applikation,Pulse,Histology,Open queries,Antiemetic,Response
    S001,10,0,oral,90,Undifferentiated,2,Metoclopramide 10 mg PRN,PD
    S002,10,0,oral,88,Squamous,2,Metoclopramide 10 mg PRN,PD
    S003,10,0,oral,55,Squamous,2,None,PD
    S004,20,0,oral,79,Adenocarcinoma,2,Ondansetron 8 mg BID,SD
    S005,20,0,oral,57,Undifferentiated,1,None,SD
    S006,20,0,oral,60,Squamous,1,None,PD
    S007,40,0,oral,89,Undifferentiated,2,Ondansetron 8 mg BID,CR
    S008,40,0,oral,57,Adenocarcinoma,0,None,PD
    S009,40,0,oral,81,Undifferentiated,1,None,CR
- outcomes: 1ENN 2NTE 2BNE
  as_of: null
  content: |
    ID,Dose,DLT,Best response,Prior RT dose (Gy),Poids (kg),Vía,Half-life (h),SDV status
    S001,10,No,PR,23,54,Oral,14.3,Verified
    S002,10,No,SD,60,94,Oral,11.8,Verified
    S003,10,No,SD,37,74,Oral,13.2,Complete
    S004,20,No,SD,55,79,Oral,8.6,Complete
    S005,20,Yes,PD,47,75,Oral,9.9,Complete
    S006,20,No,CR,27,77,Oral,9.0,Complete
    S007,20,Yes,PR,31,55,Oral,13.3,Verified
    S008,20,No,SD,22,73,Oral,14.9,Complete
    S009,20,No,PR,37,83,Oral,8.5,Verified
- outcomes: 1NNN 2NNN 3ENN
  as_of: null
  content: |
    Patient,Diagnose,C1D1,Height (cm),BRAF V600E,Level,Imaging modality,DLT,Best response,Cohort
    P01,Kolonkarzinom,2023-01-24,151,Negative,1,PET-CT,No,PD,1
    P02,Kolonkarzinom,2023-02-02,180,Negative,1,MRI,No,PD,1
    P03,Kolonkarzinom,2023-02-08,155,Positive,1,CT,No,PD,1
    P04,Kolonkarzinom,2023-04-04,179,Positive,2,PET-CT,No,SD,2
    P05,Bronchialkarzinom,2023-04-13,191,Positive,2,MRI,No,SD,2
    P06,Kolonkarzinom,2023-04-18,167,Negative,2,PET-CT,No,PD,2
    P07,Kolonkarzinom,2023-05-30,183,Negative,3,CT,No,PR,3
    P08,Melanom,2023-06-06,163,Positive,3,CT,No,PD,3
    P09,Kolonkarzinom,2023-06-15,184,Positive,3,CT,No,SD,3
- outcomes: 1NNN 2ENN 3NNN
  as_of: null
  content: |
    Subject,C1D1,Dose,DLT,Best response,PK samples,Dosing frequency,TRTEDT,Formulation,MSI status
    1,2023-08-17,10,No,PD,7,QD,2023-11-14,Tablet,MSI-H
    2,2023-08-24,10,No,PD,9,QD,2024-01-25,Tablet,MSS
    3,2023-08-28,10,No,SD,8,QD,2024-01-16,Tablet,MSI-H
    4,2023-10-16,20,No,PR,8,QD,2024-02-10,Tablet,MSI-H
    5,2023-10-25,20,No,SD,7,QD,2024-02-11,Tablet,MSS
    6,2023-11-01,20,No,PD,9,QD,2024-04-01,Tablet,MSS
    7,2023-12-18,40,No,SD,9,QD,2024-04-13,Tablet,MSS
    8,2023-12-27,40,No,PD,10,QD,2024-03-20,Tablet,MSS
    9,2024-01-03,40,No,PD,8,QD,2024-04-05,Tablet,Unknown
- outcomes: 1NNN 2NET 2NEN 3EEN
  as_of: '2025-10-20'
  content: |
    USUBJID,First dose date,Dose (mg),DLT,BOR,Conmed frequency,Other AEs,Environment,Nausea (CTCAE grade),PI signature date
    TS101-001-001,2023-03-29,10,N,SD,QD,Gr 1 dry skin; Gr 1 headache,PROD,1,2023-08-24
    TS101-001-002,2023-04-06,10,N,SD,PRN,Grade 1 nausea,PROD,1,2023-08-28
    TS101-001-003,2023-04-11,10,N,SD,PRN,Grade 1 nausea,PROD,0,2023-08-26
    TS101-001-004,2023-06-07,20,N,SD,PRN,None,PROD,2,2023-10-25
    TS101-001-005,2023-06-12,20,N,PR,TID,G2 fatigue,PROD,0,2023-10-19
    TS101-001-006,2023-06-21,20,Y,PD,PRN,G2 fatigue,PROD,0,2023-11-01
    TS101-001-007,2023-08-16,20,N,SD,PRN,Gr 1 dry skin; Gr 1 headache,PROD,0,2023-12-20
    TS101-001-008,2023-08-24,20,N,PR,QD,G2 fatigue,PROD,1,2023-12-22
    TS101-001-009,2023-08-28,20,N,SD,TID,None,PROD,1,2023-12-13
    TS101-001-010,2023-10-09,40,N,CR,PRN,Gr 1 dry skin; Gr 1 headache,PROD,2,2024-03-05
    TS101-001-011,2023-10-19,40,N,CR,TID,G2 fatigue,PROD,0,2024-03-12
    TS101-001-012,2023-10-24,40,N,PD,BID,None,PROD,0,2024-02-06
- outcomes: 1ENT 1NNN 2NNN 3NEE
  as_of: null
  content: |
    Patient,Dose,Toxicity,Response,WEIGHTBL,Preferred language,RecordCreated,Created at,Stage at diagnosis
    P01,10,0,CR,51.3,English,2023-06-18 10:18:00,2023-06-18 10:18:00,IIIA
    P02,10,0,PD,74.6,English,2023-06-26 10:26:00,2023-06-23 10:23:00,II
    P03,10,1,PD,65.0,English,2023-07-01 10:01:00,2023-06-29 10:29:00,IIIA
    P04,10,0,PD,59.4,English,2023-08-28 10:28:00,2023-08-26 10:26:00,II
    P05,10,0,PD,90.6,Spanish,2023-09-02 10:02:00,2023-09-02 10:02:00,IIIA
    P06,10,0,SD,58.0,French,2023-09-08 10:08:00,2023-09-09 10:09:00,II
    P07,20,0,PD,88.3,English,2023-10-26 10:26:00,2023-10-29 10:29:00,II
    P08,20,0,SD,64.3,French,2023-11-01 10:01:00,2023-11-02 10:02:00,II
    P09,20,0,SD,59.9,French,2023-11-10 10:10:00,2023-11-11 10:11:00,IIIB
    P10,40,0,PD,63.2,French,2023-12-22 10:22:00,2023-12-21 10:21:00,IV
    P11,40,0,CR,104.3,Spanish,2023-12-27 10:27:00,2023-12-27 10:27:00,II
    P12,40,0,CR,81.7,French,2024-01-03 10:03:00,2024-01-04 10:04:00,IIIA
- outcomes: 1ETN 1NNN 2BNT 1NNN
  as_of: null
  content: |
    Patient,Dose,DLT,Best response,Commentaire,Prior surgery,Biobank sample ID,STUDYID,CMDOSFRQ
    101-001,10,No,CR,Carnet rendu,No,BB606737,TS101-001,PRN
    101-002,10,Yes,PD,Carnet rendu,No,BB714183,TS101-001,BID
    101-003,10,No,SD,RAS,No,BB811791,TS101-001,PRN
    101-004,10,No,PD,RAS,Yes,BB329412,TS101-001,QD
    101-005,10,No,SD,Carnet rendu,No,BB010933,TS101-001,QD
    101-006,10,No,PD,,Yes,BB429964,TS101-001,PRN
    101-007,20,Yes,PR,RAS,Yes,BB196380,TS101-001,QD
    101-008,20,No,SD,RAS,Yes,BB056253,TS101-001,QD
    101-009,20,Yes,PD,RAS,No,BB143757,TS101-001,BID
    101-010,10,No,SD,,Yes,BB895886,TS101-001,QD
    101-011,10,No,PD,RAS,No,BB452574,TS101-001,BID
    101-012,10,No,PD,,Yes,BB929237,TS101-001,BID
- outcomes: 1NNT 1NNN
  as_of: null
  content: |
    Patient,AST (U/L),Allergies,Date des dernières nouvelles,TRTSDT,Dose,DLT,Route,BOR
    1,40,None,2024-04-13,2023-11-30,10,0,PO,SD
    2,48,None,2024-04-14,2023-12-07,10,0,PO,PD
    3,49,Latex,2024-04-23,2023-12-14,10,1,PO,SD
    4,26,Penicillin,2024-07-26,2024-02-01,10,0,PO,PD
    5,39,Latex,2024-07-19,2024-02-07,10,0,PO,SD
    6,23,None,2024-09-13,2024-02-12,10,0,PO,SD
- outcomes: 1NEN 2BTN
  as_of: null
  content: |
    Subject,First dose date,Dose,DLT,Best response,CRP (mg/L),TMB (mut/Mb),RecordId,Last modified
    1,2023-03-27,10,N,SD,1.9,20.5,50017,2023-08-10 14:08:10
    2,2023-04-05,10,N,CR,36.6,10.8,50034,2023-08-29 14:08:29
    3,2023-04-10,10,N,SD,6.6,8.8,50051,2023-07-10 14:07:10
    4,2023-06-05,20,Y,CR,7.9,22.3,50068,2023-10-10 14:10:10
    5,2023-06-15,20,Y,PD,0.6,4.9,50085,2023-10-03 14:10:03
    6,2023-06-22,20,N,SD,17.2,20.8,50102,2023-10-25 14:10:25
- outcomes: 1ENN 2NEN
  as_of: '2025-10-20'
  content: |
    Subject,First dose date,Dose,Toxicity,Response,Tmax (h),Compliance (%),Age group,Urine protein
    1,2023-10-10,10,0,1,2.7,98,18-64,Trace
    2,2023-10-17,10,0,0,3.1,96,18-64,Negative
    3,2023-10-23,10,0,0,2.5,100,>=75,1+
    4,2023-12-18,20,0,0,2.6,97,18-64,Trace
    5,2023-12-28,20,0,1,3.7,100,>=75,1+
    6,2024-01-03,20,0,0,2.5,100,>=75,Trace
- outcomes: 1ENN 2NNN
  as_of: null
  content: |
    Patient,Dose (mg),DLT,Response,Tumor grade,EGFR status,CA-125,Hemoglobin (g/dL)
    S001,10,No,Yes,G1,Not tested,836,9.6
    S002,10,No,No,G1,Wild type,262,13.5
    S003,10,No,No,G3,Exon 19 del,290,11.0
    S004,20,No,No,G2,Exon 19 del,560,13.8
    S005,20,No,No,G3,Not tested,621,10.5
    S006,20,No,No,G3,Wild type,832,13.7
- outcomes: 1EEN 2BNE
  as_of: null
  content: |
    Patient,併用薬,SAFFL,Dose (mg),Antécédents,DLT,ECOG,Response
    1,酸化マグネシウム,Y,10,Diabète,No,0,PR
    2,酸化マグネシウム,Y,10,HTA,No,0,PR
    3,アムロジピン,Y,10,Aucun,No,0,SD
    4,酸化マグネシウム,Y,20,Aucun,Yes,1,PR
    5,なし,Y,20,Diabète,No,0,SD
    6,なし,Y,20,HTA,No,1,PR
- outcomes: 1NNN 2ENN
  as_of: null
  content: |
    USUBJID,Tumour type,Level,Primary site,最終投与日,Toxicity,AGEGR1,Measurable disease,BOR
    TS101-001-001,Colorectal,1,Skin,2023-06-08,No,<65,Yes,SD
    TS101-001-002,Pancreatic,1,Skin,2023-07-11,No,<65,Yes,SD
    TS101-001-003,Pancreatic,1,Skin,2023-08-11,No,>=65,Yes,SD
    TS101-001-004,Melanoma,2,Breast,2023-08-28,No,<65,Yes,PR
    TS101-001-005,NSCLC,2,Colon,2023-08-31,No,<65,Yes,SD
    TS101-001-006,NSCLC,2,Lung,2023-10-02,No,<65,Yes,SD
- outcomes: 1NNE 2NNN 3NNN
  as_of: null
  content: |
    USUBJID,C1D1,Dose,DLT,BOR,Comments,施設名,RACE,ALT (U/L)
    TS101-001-001,2023-10-24,10,N,SD,Diary returned,施設B,WHITE,43
    TS101-001-002,2023-11-02,10,N,PD,Prefers morning visits,施設B,WHITE,17
    TS101-001-003,2023-11-07,10,N,PR,Prefers morning visits,施設B,BLACK OR AFRICAN AMERICAN,27
    TS101-001-004,2023-12-26,20,N,SD,,施設B,WHITE,38
    TS101-001-005,2024-01-04,20,N,PD,Prefers morning visits,施設A,ASIAN,39
    TS101-001-006,2024-01-08,20,N,PD,,施設B,BLACK OR AFRICAN AMERICAN,13
    TS101-001-007,2024-03-07,40,N,SD,Diary returned,施設B,WHITE,56
    TS101-001-008,2024-03-12,40,N,PD,Diary returned,施設A,BLACK OR AFRICAN AMERICAN,16
    TS101-001-009,2024-03-19,40,N,PD,Lives far from site,施設A,BLACK OR AFRICAN AMERICAN,44
- outcomes: 1NNN 2BNE 2NNE
  as_of: '2025-10-20'
  content: |
    ID,First dose date,Level,性別,COHORTN,DLT,Response,Consent version,PK sample collected,Protocol
    1,2023-12-07,1,女,1,No,No,v1.1,Y,P-2023-14
    2,2023-12-14,1,女,1,No,No,v1.0,Y,P-2023-14
    3,2023-12-21,1,男,1,No,No,v1.0,Y,P-2023-14
    4,2024-02-12,2,男,2,Yes,Yes,v2.0,N,P-2023-14
    5,2024-02-20,2,男,2,No,No,v2.0,Y,P-2023-14
    6,2024-02-26,2,女,2,No,Yes,v1.1,N,P-2023-14
    7,2024-04-25,2,男,3,No,No,v1.1,Y,P-2023-14
    8,2024-05-02,2,女,3,No,No,v2.0,Y,P-2023-14
    9,2024-05-08,2,女,3,No,Yes,v1.1,Y,P-2023-14
- outcomes: 1EEN 2TNN 2EEE
  as_of: '2025-10-20'
  content: |
    Subject,TRTSDT,Level,DLT,Response,CTCAE version,ECOGBL,Consent date,OS (months)
    1,2024-01-18,1,N,Y,v5,1,2023-12-23,6.2
    2,2024-01-25,1,N,Y,v5,0,2023-12-30,4.8
    3,2024-01-31,1,N,N,v5,1,2024-01-14,6.6
    4,2024-03-21,2,Y,N,v5,0,2024-03-04,6.0
    5,2024-03-27,2,N,N,v5,1,2024-03-07,4.6
    6,2024-04-04,2,N,N,v5,0,2024-03-13,5.5
    7,2024-05-27,2,N,Y,v5,0,2024-05-02,6.4
    8,2024-06-03,2,N,Y,v5,1,2024-05-17,5.9
    9,2024-06-10,2,N,Y,v5,1,2024-05-15,7.1
- outcomes: 1NNN 2ETN 2NNN
  as_of: '2025-10-20'
  content: |
    ID,TRTSDT,Level,Toxicity,Best response,End of treatment date,Bilirubin (mg/dL),Export date,Systolic BP,Reason prior therapy stopped
    P01,2023-09-27,1,N,PD,2024-02-21,0.9,2025-10-17,103,Completed
    P02,2023-10-04,1,N,PD,2024-02-10,0.3,2025-10-17,114,Toxicity
    P03,2023-10-10,1,N,PD,2024-03-16,0.4,2025-10-17,148,Completed
    P04,2023-12-05,2,N,PR,2024-03-29,1.2,2025-10-17,133,Progression
    P05,2023-12-12,2,Y,SD,2024-05-23,0.6,2025-10-17,112,Completed
    P06,2023-12-20,2,N,SD,2024-05-19,1.0,2025-10-17,102,Toxicity
    P07,2024-02-05,2,N,SD,2024-06-25,0.7,2025-10-17,114,Toxicity
    P08,2024-02-13,2,N,PD,2024-07-01,0.6,2025-10-17,113,Completed
    P09,2024-02-21,2,N,PD,2024-07-27,1.1,2025-10-17,137,Progression
- outcomes: 1NNN 2NEN 3NNE 4TTN
  as_of: '2025-10-20'
  content: |
    Patient,C1D1,EOSDT,Level,DLT,Baseline SLD (mm),BMIBL,Einwilligungsdatum,Response
    101-001,2023-04-27,2023-11-24,1,No,56,24.0,2023-04-01,PD
    101-002,2023-05-04,2023-12-22,1,No,128,18.5,2023-04-15,SD
    101-003,2023-05-11,2023-10-29,1,No,73,31.2,2023-04-21,SD
    101-004,2023-06-22,2024-02-01,2,No,55,26.3,2023-06-01,PD
    101-005,2023-06-26,2023-12-24,2,No,146,29.9,2023-06-03,CR
    101-006,2023-07-06,2023-12-18,2,No,50,18.8,2023-06-17,SD
    101-007,2023-08-17,2024-01-08,3,No,129,20.5,2023-08-01,PD
    101-008,2023-08-22,2024-02-16,3,No,136,22.2,2023-07-26,PD
    101-009,2023-08-31,2024-04-14,3,No,133,29.6,2023-08-16,CR
    101-010,2023-10-09,2024-04-29,4,Yes,15,31.7,2023-09-15,PD
    101-011,2023-10-19,2024-04-02,4,Yes,95,24.9,2023-10-04,SD
    101-012,2023-10-26,2024-05-19,4,No,179,18.4,2023-10-04,PD
- outcomes: 1TEN
  as_of: '2025-10-20'
  content: |
    USUBJID,TRTSDT,Level,Centre,EXROUTE,DLT,Fatigue grade,Environment,Best response
    TS101-001-001,2023-12-19,1,Lyon,ORAL,1,2,PROD,SD
    TS101-001-002,2023-12-26,1,Toulouse,ORAL,0,0,PROD,PR
    TS101-001-003,2024-01-03,1,Lille,ORAL,0,2,PROD,SD
- outcomes: 1NNN
  as_of: null
  content: |
    ID,EQ-5D VAS,Dose (mg),Number of grade 1-2 AEs,Prior lines,DLT,Applikation,BOR
    1,59,10,3,4,No,oral,PD
    2,89,10,3,2,No,oral,PD
    3,48,10,3,1,No,oral,SD
- outcomes: 1NNN
  as_of: null
  content: |
    USUBJID;Dose (mg);DLT;BOR;AEENDTC;Cycles completed;Last radiotherapy date
    TS101-01-001;10;No;PD;2023-04-27;5;2023-01-12
    TS101-01-002;10;No;PD;2023-04-20;5;2022-11-12
    TS101-01-003;10;No;PD;2023-05-28;5;
- outcomes: 1NNN
  as_of: null
  content: |
    Patient,Level,DLT,Best response,Last contact date,AESTDTC,TRT01A
    P01,1,N,PD,2023-07-26,2022-12-17,TS-101 10 mg
    P02,1,N,SD,2023-07-08,,TS-101 10 mg
    P03,1,N,SD,2023-07-12,,TS-101 10 mg
- outcomes: 1NNN
  as_of: null
  content: |
    USUBJID,Level,Toxicity,Response,TRTSDT,Prior regimen,Physiotherapy,Date of first response
    TS101-01-001,1,N,N,2023-03-13,FOLFOX q2w,twice a week,
    TS101-01-002,1,N,N,2023-03-17,carboplatin/paclitaxel q3w,twice a week,
    TS101-01-003,1,N,N,2023-03-24,carboplatin/paclitaxel q3w,twice a week,
- outcomes: 1NEN
  as_of: null
  content: |
    Subject,Dose (mg),Toxicity,BOR,Creatinine clearance (mL/min),Assigned dose,Sample excluded from PK
    1,10,0,PD,118,10 mg,Yes
    2,10,0,PR,89,10 mg,No
    3,10,0,PD,69,10 mg,No
- outcomes: 1ENN
  as_of: '2025-10-20'
  content: |
    ID;Level;Toxicity;Best response;C1D1;AE end date;AE start date;Tumour assessment interval (weeks)
    P01;1;0;CR;2023-05-11;2023-06-10;2023-05-19;6
    P02;1;0;PD;2023-05-13;;;6
    P03;1;0;SD;2023-05-14;2023-07-02;2023-06-03;8
- outcomes: 1NNE
  as_of: '2025-10-20'
  content: |
    TS101-01 patient listing,,,,,,,
    Subject,Cohorte,Premedication,TTR (months),Dose (mg),Toxicity,Best response,C1D1
    P01,1,paracetamol 1 g,,10,N,SD,2023-02-05
    P02,1,none,,10,N,SD,2023-02-07
    P03,1,cetirizine 10 mg,1.6,10,N,PR,2023-02-14
- outcomes: 1NNE 2NNE
  as_of: '2025-10-20'
  content: |
    Patient,Dose unit,Referral source,TRTSDT,Dose,Prüfzentrum,DLT,BOR
    P01,mg,Internal,2023-08-29,10,Köln,0,PD
    P02,mg,External,2023-09-05,10,Köln,0,PD
    P03,mg,External,2023-09-12,10,München,0,PR
    P04,mg,Self,2023-10-25,20,Köln,0,SD
    P05,mg,Self,2023-10-31,20,Köln,0,SD
    P06,mg,Self,2023-11-09,20,München,0,PR
- outcomes: 1NNN 2ENN
  as_of: '2025-10-20'
  content: |
    USUBJID,TRTSDT,Dose (mg),DLT,Response,DTHDT,Edad,TP53 mutated
    TS101-001-001,2023-03-27,10,No,SD,2023-10-13,47,0
    TS101-001-002,2023-04-06,10,No,PD,,50,1
    TS101-001-003,2023-04-11,10,No,PD,,28,0
    TS101-001-004,2023-06-08,20,No,PR,,40,0
    TS101-001-005,2023-06-12,20,No,SD,,80,0
    TS101-001-006,2023-06-19,20,No,SD,,50,0
- outcomes: 1NTN 1NNN
  as_of: null
  content: |
    Subject,TRTSDT,Dose (mg),MSI status,Baseline scan date,Letzte Gabe,Toxicity,LVEF (%),BOR
    S001,2023-05-29,10,MSI-H,2023-05-17,2023-09-17,N,64,PD
    S002,2023-06-08,10,MSI-H,2023-06-02,2023-10-14,Y,69,PD
    S003,2023-06-12,10,Unknown,2023-06-02,2023-10-09,N,66,SD
    S004,2023-08-02,10,MSS,2023-07-22,2023-12-25,N,54,PD
    S005,2023-08-08,10,MSS,2023-07-30,2023-12-05,N,59,PD
    S006,2023-08-16,10,MSI-H,2023-08-12,2024-01-25,N,56,PD
- outcomes: 1NNN 2TTE
  as_of: null
  content: |
    Patient,C1D1,Dose (mg),DLT,Response,Pregnancy test,Study part,Last contact,Last dose date
    1,2023-01-11,10,No,PD,N/A,Dose escalation,2023-08-27,2023-06-22
    2,2023-01-19,10,No,SD,Negative,Dose escalation,2023-07-28,2023-05-28
    3,2023-01-23,10,No,SD,N/A,Dose escalation,2023-09-18,2023-06-23
    4,2023-03-06,20,Yes,SD,Negative,Dose escalation,2023-09-16,2023-06-28
    5,2023-03-13,20,Yes,SD,Negative,Dose escalation,2023-09-02,2023-06-10
    6,2023-03-20,20,No,CR,Negative,Dose escalation,2023-10-11,2023-07-18
- outcomes: 1NNN 1ENN
  as_of: null
  content: |
    Subject,Metformin dose (mg),Off-study date,Reason off study,Dose,DLT,Best response,C1D1
    1,850,2023-04-28,Completed follow-up,10,N,PD,2022-09-22
    2,1000,2023-04-16,Death,10,N,SD,2022-09-23
    3,500,2023-05-08,Moved away,10,N,PD,2022-09-27
    4,,2023-07-03,Death,10,N,CR,2022-11-15
    5,1000,2023-06-10,Death,10,N,SD,2022-11-21
    6,500,2023-06-24,Completed follow-up,10,N,PD,2022-11-25
- outcomes: 1EEN 1NEE
  as_of: null
  content: |
    ID,Dose (mg),Toxicity,Response,Progression-free survival (weeks),CMDOSE,ARM
    S001,10,N,Y,21.1,500,TS-101 10 mg
    S002,10,N,Y,21.4,500,TS-101 10 mg
    S003,10,N,N,23.0,500,TS-101 10 mg
    S004,10,N,N,23.9,5,TS-101 10 mg
    S005,10,N,Y,20.0,500,TS-101 10 mg
    S006,10,N,Y,21.9,20,TS-101 10 mg
- outcomes: 1ENN 2NEN 3NNN
  as_of: '2025-10-20'
  content: |
    ID,C1D1,Dose,DLT,BOR,Bemerkung,がん種,Baseline neuropathy grade,Prior RT dose (Gy)
    1,2023-12-14,10,N,CR,Anreise mit Taxi,胃癌,0,30
    2,2023-12-18,10,N,PD,Tagebuch abgegeben,胃癌,1,43
    3,2023-12-25,10,N,SD,Tagebuch abgegeben,大腸癌,0,43
    4,2024-02-15,20,N,PD,,肺癌,0,23
    5,2024-02-20,20,N,PR,,胃癌,1,35
    6,2024-02-27,20,N,PD,Anreise mit Taxi,大腸癌,1,26
    7,2024-04-16,40,N,SD,,大腸癌,1,28
    8,2024-04-24,40,N,PD,,肺癌,0,50
    9,2024-05-02,40,N,PD,Anreise mit Taxi,肺癌,0,27
- outcomes: 1ENN 2NEN 3TET
  as_of: null
  content: |
    Patient,TRTSDT,Level,DLT,BOR,Ethnicity,体重,PK samples,LDH,Alcohol use
    S001,2023-05-11,1,0,CR,Unknown,62.8,10,152,Weekly
    S002,2023-05-16,1,0,SD,Not Hispanic or Latino,81.3,9,314,None
    S003,2023-05-22,1,0,SD,Hispanic or Latino,61.2,8,241,Occasional
    S004,2023-07-05,2,0,PD,Hispanic or Latino,55.7,8,209,None
    S005,2023-07-10,2,0,PR,Not Hispanic or Latino,83.3,8,262,Occasional
    S006,2023-07-17,2,0,SD,Not Hispanic or Latino,49.0,9,221,Weekly
    S007,2023-08-31,3,1,SD,Not Hispanic or Latino,70.6,10,417,Occasional
    S008,2023-09-04,3,0,PR,Hispanic or Latino,52.2,9,169,Weekly
    S009,2023-09-14,3,1,PD,Hispanic or Latino,52.4,9,381,Weekly
- outcomes: 1NNT 1NNE 2NNN
  as_of: '2025-10-20'
  content: |
    Subject,C1D1,Dose,DLT,Best response,Platinum status,KRAS,HLA-A
    101-001,2023-01-24,10,0,SD,Sensitive,G12D,A*01:01
    101-002,2023-01-30,10,0,PD,Resistant,G12D,A*02:01
    101-003,2023-02-09,10,1,PD,Sensitive,G12D,A*02:01
    101-004,2023-04-03,10,0,PD,Refractory,WT,A*24:02
    101-005,2023-04-13,10,0,PD,Sensitive,WT,A*24:02
    101-006,2023-04-17,10,0,CR,Sensitive,G12D,A*01:01
    101-007,2023-06-08,20,0,SD,Refractory,G12D,A*02:01
    101-008,2023-06-15,20,0,PD,Resistant,G12C,A*01:01
    101-009,2023-06-19,20,0,PD,Refractory,G13D,A*02:01
- outcomes: 1TNN 1NNE 2ENN
  as_of: null
  content: |
    Subject,Minor AE causality,ECOG,Dose (mg),DLT,Investigator ID,Response,Sexe
    S001,Unlikely,1,10,1,INV-07,0,F
    S002,Unrelated,1,10,0,INV-07,0,H
    S003,Unlikely,0,10,0,INV-02,0,F
    S004,Unrelated,1,10,0,INV-02,0,F
    S005,Unlikely,1,10,0,INV-07,0,F
    S006,Unrelated,1,10,0,INV-01,1,H
    S007,Possible,0,20,0,INV-01,1,F
    S008,Unrelated,1,20,0,INV-07,0,H
    S009,Unrelated,0,20,0,INV-07,0,H
- outcomes: 1NNN 2NNN 3NBN
  as_of: null
  content: |
    USUBJID,First dose date,Dose (mg),DLT,Response,Urine protein,Pulse,RecordVersion,Country,RFICDT
    TS101-001-001,2023-05-29,10,0,0,1+,85,5,ESP,2023-05-05
    TS101-001-002,2023-06-08,10,0,0,Negative,80,1,ESP,2023-05-22
    TS101-001-003,2023-06-13,10,0,0,1+,78,6,FRA,2023-05-28
    TS101-001-004,2023-07-26,20,0,0,Negative,82,2,FRA,2023-07-11
    TS101-001-005,2023-08-01,20,0,0,Trace,80,4,FRA,2023-07-08
    TS101-001-006,2023-08-07,20,0,0,1+,74,4,ESP,2023-07-18
    TS101-001-007,2023-10-04,40,0,0,Trace,57,3,DEU,2023-09-18
    TS101-001-008,2023-10-12,40,1,1,Negative,69,3,FRA,2023-09-15
    TS101-001-009,2023-10-18,40,0,0,1+,89,4,ESP,2023-09-28
- outcomes: 1NEE 2NNN 2NNN
  as_of: null
  content: |
    Subject,Dose,DLT,Best response,Dose level name,Cohort label,Prior RT fractions
    1,10,0,PD,Level 1,Cohort 1,5
    2,10,0,PR,Level 1,Cohort 1,5
    3,10,0,CR,Level 1,Cohort 1,5
    4,20,0,SD,Level 2,Cohort 2,
    5,20,0,PD,Level 2,Cohort 2,10
    6,20,0,PD,Level 2,Cohort 2,25
    7,20,0,SD,Level 2,Cohort 3,25
    8,20,0,PD,Level 2,Cohort 3,10
    9,20,0,PD,Level 2,Cohort 3,25
- outcomes: 1NNN 2BNN 2NNN
  as_of: '2025-10-20'
  content: |
    USUBJID,Dose,DLT,BOR,TRTSDT,SITEID,Response confirmed on,Dialysis sessions per week
    TS101-01-001,10,N,PD,2023-10-09,003,,0
    TS101-01-002,10,N,SD,2023-10-12,003,,3
    TS101-01-003,10,N,SD,2023-10-19,001,,0
    TS101-01-004,20,Y,PR,2023-11-20,003,2024-02-13,0
    TS101-01-005,20,N,SD,2023-11-21,002,,0
    TS101-01-006,20,N,SD,2023-11-22,001,,0
    TS101-01-007,20,N,PD,2024-01-05,001,,0
    TS101-01-008,20,N,SD,2024-01-06,003,,0
    TS101-01-009,20,N,PD,2024-01-09,002,,0
- outcomes: 1NNE 2NEN 3NNE 4NNN
  as_of: '2025-10-20'
  content: |
    Subject,TRTSDT,Dose (mg),DLT,Best response,Year of birth,Cmax (ng/mL),Observaciones,Child-Pugh
    P01,2023-03-16,10,0,PD,1975,73.9,Diario entregado,A6
    P02,2023-03-20,10,0,SD,1982,82.9,Diario entregado,A5
    P03,2023-03-28,10,0,CR,1950,117.1,,A5
    P04,2023-05-23,20,0,PD,1946,218.2,Diario entregado,A6
    P05,2023-06-01,20,0,CR,1952,145.5,Sin incidencias,A5
    P06,2023-06-08,20,0,SD,1950,201.6,Sin incidencias,A5
    P07,2023-07-31,40,0,PD,1972,631.7,Sin incidencias,A5
    P08,2023-08-07,40,0,SD,1986,537.4,,A5
    P09,2023-08-15,40,0,PR,1951,358.9,,A6
    P10,2023-09-28,80,0,PD,1952,1049.6,Sin incidencias,A6
    P11,2023-10-04,80,0,PD,1974,619.0,Diario entregado,A5
    P12,2023-10-12,80,0,PD,1970,1087.2,Sin incidencias,A5
- outcomes: 1NNN 2BNN 2TEN 2ETE
  as_of: '2025-10-20'
  content: |
    Subject,First dose date,Dose (mg),DLT,Response,Response criteria,Other AEs,Minor AE outcome,ITTFL,Alcohol use
    101-001,2024-01-02,10,0,0,RECIST 1.1,Gr 1 dry skin; Gr 1 headache,Recovered,Y,Occasional
    101-002,2024-01-11,10,0,0,RECIST 1.1,None,Ongoing,Y,None
    101-003,2024-01-15,10,0,0,RECIST 1.1,None,Recovered,Y,None
    101-004,2024-02-29,20,1,1,RECIST 1.1,Gr 1 dry skin; Gr 1 headache,Recovered,Y,None
    101-005,2024-03-07,20,0,0,RECIST 1.1,Gr 1 dry skin; Gr 1 headache,Recovered,Y,None
    101-006,2024-03-14,20,0,0,RECIST 1.1,G2 fatigue,Ongoing,Y,Weekly
    101-007,2024-05-02,20,1,0,RECIST 1.1,Gr 1 dry skin; Gr 1 headache,Recovered,Y,Weekly
    101-008,2024-05-08,20,0,1,RECIST 1.1,Grade 1 nausea,Ongoing,Y,Weekly
    101-009,2024-05-13,20,0,0,RECIST 1.1,G2 fatigue,Recovering,Y,Weekly
    101-010,2024-07-11,20,0,1,RECIST 1.1,G2 fatigue,Recovering,Y,Weekly
    101-011,2024-07-16,20,1,0,RECIST 1.1,Grade 1 nausea,Ongoing,Y,Weekly
    101-012,2024-07-24,20,0,1,RECIST 1.1,G2 fatigue,Recovered,Y,Occasional
- outcomes: 1ENT 1NNN 2NEN 3BNN
  as_of: '2025-10-20'
  content: |
    USUBJID,First dose date,Dose (mg),DLT,BOR,Screening ECG,TRTDURD,Screening number,Dosing frequency,Consent date
    TS101-001-001,2023-05-10,10,0,CR,Normal,125,SCR-002,BID,2023-04-17
    TS101-001-002,2023-05-17,10,0,SD,Normal,157,SCR-004,BID,2023-05-01
    TS101-001-003,2023-05-23,10,1,PD,Normal,115,SCR-006,BID,2023-05-05
    TS101-001-004,2023-07-20,10,0,PD,Normal,152,SCR-008,BID,2023-06-26
    TS101-001-005,2023-07-27,10,0,PD,"Abnormal, NCS",133,SCR-011,BID,2023-07-05
    TS101-001-006,2023-08-03,10,0,SD,Normal,124,SCR-012,BID,2023-07-07
    TS101-001-007,2023-09-25,20,0,SD,"Abnormal, NCS",153,SCR-014,BID,2023-08-29
    TS101-001-008,2023-10-02,20,0,CR,"Abnormal, NCS",150,SCR-016,BID,2023-09-14
    TS101-001-009,2023-10-12,20,0,PD,Normal,109,SCR-018,BID,2023-09-27
    TS101-001-010,2023-12-06,40,1,PR,Normal,86,SCR-021,BID,2023-11-11
    TS101-001-011,2023-12-11,40,0,SD,Normal,113,SCR-022,BID,2023-11-16
    TS101-001-012,2023-12-18,40,0,PD,"Abnormal, NCS",129,SCR-025,BID,2023-11-25
- outcomes: 1NNN 2NEN 3TEE 3NNE
  as_of: null
  content: |
    USUBJID,TRTSDT,Level,DLT,Best response,ETHNIC,Reviewer role,Number of metastatic sites
    TS101-001-001,2023-11-06,1,No,SD,NOT HISPANIC OR LATINO,Sub-I,2
    TS101-001-002,2023-11-16,1,No,PD,NOT HISPANIC OR LATINO,PI,3
    TS101-001-003,2023-11-23,1,No,PD,NOT HISPANIC OR LATINO,Sub-I,4
    TS101-001-004,2024-01-04,2,No,SD,HISPANIC OR LATINO,Sub-I,4
    TS101-001-005,2024-01-11,2,No,PR,HISPANIC OR LATINO,Sub-I,3
    TS101-001-006,2024-01-18,2,No,PD,NOT HISPANIC OR LATINO,PI,2
    TS101-001-007,2024-02-26,3,Yes,SD,NOT HISPANIC OR LATINO,PI,4
    TS101-001-008,2024-03-04,3,No,PR,NOT HISPANIC OR LATINO,Medical monitor,1
    TS101-001-009,2024-03-12,3,No,CR,NOT HISPANIC OR LATINO,PI,1
    TS101-001-010,2024-04-30,3,No,PD,NOT HISPANIC OR LATINO,Medical monitor,1
    TS101-001-011,2024-05-06,3,No,PD,HISPANIC OR LATINO,Sub-I,4
    TS101-001-012,2024-05-16,3,No,PR,NOT HISPANIC OR LATINO,Sub-I,2
- outcomes: 1TNT 1NNN 2NNN 3ENN
  as_of: null
  content: |
    Subject,Overall survival (weeks),Vitamin D frequency,Age,Level,Toxicity,Best response
    P01,29.3,weekly,80,1,1,PD
    P02,34.1,weekly,81,1,0,PD
    P03,31.1,weekly,46,1,1,PD
    P04,32.1,weekly,35,1,0,PD
    P05,29.4,daily,33,1,0,SD
    P06,32.3,monthly,30,1,0,SD
    P07,29.7,daily,55,2,0,SD
    P08,34.0,daily,34,2,0,SD
    P09,31.3,monthly,36,2,0,SD
    P10,29.0,weekly,63,3,0,PR
    P11,28.7,weekly,54,3,0,PD
    P12,30.9,monthly,39,3,0,PD
- outcomes: 1EEN 2ETE 2NNN 3NNN
  as_of: '2025-10-20'
  content: |
    Subject,最終生存確認日,RFICDTC,Frecuencia de transfusiones,Dose (mg),Toxicity,Best response,First dose date
    1,2024-01-17,2023-05-31,cada 2 semanas,10,No,PR,2023-06-28
    2,2024-01-16,2023-06-06,cada 2 semanas,10,No,CR,2023-06-30
    3,2024-01-28,2023-06-05,ninguna,10,No,PD,2023-07-02
    4,2024-03-14,2023-07-13,mensual,20,No,CR,2023-08-10
    5,2024-03-03,2023-07-20,ninguna,20,Yes,PD,2023-08-11
    6,2024-03-29,2023-07-22,cada 2 semanas,20,No,CR,2023-08-14
    7,2024-04-21,2023-08-30,cada 2 semanas,20,No,PD,2023-09-22
    8,2024-05-09,2023-09-07,mensual,20,No,SD,2023-09-29
    9,2024-05-03,2023-09-10,cada 2 semanas,20,No,SD,2023-10-05
    10,2024-06-10,2023-10-19,cada 2 semanas,40,No,SD,2023-11-11
    11,2024-06-06,2023-10-17,ninguna,40,No,SD,2023-11-13
    12,2024-06-23,2023-10-26,cada 2 semanas,40,No,SD,2023-11-19
- outcomes: 1TNN 1NNE 1TNE 1ENN
  as_of: '2025-10-20'
  content: |
    ID,Dose (mg),Toxicity,Response,TRTSDT,RFPENDTC,Last lab date,Time to response (days)
    1,10,1,0,2022-10-14,2023-05-05,2022-11-27,
    2,10,0,0,2022-10-16,2023-05-20,2022-12-20,
    3,10,0,0,2022-10-22,2023-05-19,2023-01-21,
    4,10,0,0,2022-11-26,2023-07-02,2023-01-04,
    5,10,0,0,2022-11-27,2023-06-27,2023-01-03,
    6,10,0,1,2022-12-02,2023-07-14,2023-01-13,30
    7,10,1,0,2023-01-08,2023-08-12,2023-04-22,
    8,10,0,0,2023-01-15,2023-08-23,2023-04-02,
    9,10,0,1,2023-01-18,2023-09-10,2023-03-17,28
    10,10,0,1,2023-02-21,2023-09-30,2023-06-10,41
    11,10,0,0,2023-02-28,2023-09-29,2023-04-30,
    12,10,0,0,2023-03-05,2023-10-01,2023-04-21,
- outcomes: 1NTE 1NET 1NNT 1NNN
  as_of: null
  content: |
    Subject,Infusion start time,Infusionsdauer (Std.),Days on study,Dose (mg),Toxicity,Best response
    P01,11:40,1.1,218,10,N,PD
    P02,09:15,2.9,224,10,Y,SD
    P03,11:40,2.6,228,10,N,CR
    P04,09:15,0.7,208,10,N,SD
    P05,10:00,2.5,230,10,N,PR
    P06,10:00,2.2,212,10,Y,PD
    P07,08:30,2.4,225,10,N,SD
    P08,11:40,2.9,222,10,N,SD
    P09,10:00,2.2,227,10,Y,SD
    P10,09:15,0.9,238,10,N,PD
    P11,11:40,2.4,213,10,N,SD
    P12,11:40,2.9,239,10,N,PD
- outcomes: 1NNN 1NNN 2NNE 3ENN
  as_of: '2025-10-20'
  content: |
    USUBJID,Safety follow-up visit,Durée d'hospitalisation (jours),Vaccination date,Dose,DLT,Response,C1D1
    TS101-01-001,2023-04-11,2,2022-06-04,10,N,N,2022-10-19
    TS101-01-002,2023-04-19,6,,10,N,N,2022-10-23
    TS101-01-003,2023-04-17,1,2022-09-14,10,N,N,2022-10-24
    TS101-01-004,2023-05-27,4,2022-05-25,10,N,N,2022-12-04
    TS101-01-005,2023-06-01,4,2022-10-09,10,N,N,2022-12-11
    TS101-01-006,2023-06-11,6,2022-08-11,10,N,N,2022-12-17
    TS101-01-007,2023-07-20,6,2022-11-29,20,N,N,2023-01-24
    TS101-01-008,2023-07-16,5,2022-11-25,20,N,N,2023-01-27
    TS101-01-009,2023-07-25,3,,20,N,Y,2023-02-02
    TS101-01-010,2023-09-14,3,,40,N,Y,2023-03-23
    TS101-01-011,2023-09-18,3,2022-12-08,40,N,N,2023-03-30
    TS101-01-012,2023-09-24,4,2022-10-20,40,N,N,2023-03-31
- outcomes: 1NEE 2NEN 3NNN 4NNN
  as_of: null
  content: |
    USUBJID,Dose (mg),DLT,BOR,TRTSDT,Stato query,全生存期間（月）,Begleitmedikation
    TS101-01-001,10,0,PD,2022-12-05,chiusa,7.7,Pantoprazol morgens
    TS101-01-002,10,0,CR,2022-12-06,aperta,7.5,Pantoprazol morgens
    TS101-01-003,10,0,CR,2022-12-12,chiusa,7.7,Pantoprazol morgens
    TS101-01-004,20,0,PD,2023-01-22,aperta,7.1,Ramipril 1x täglich
    TS101-01-005,20,0,PR,2023-01-27,aperta,7.4,keine
    TS101-01-006,20,0,SD,2023-02-01,chiusa,7.8,keine
    TS101-01-007,40,0,SD,2023-03-13,aperta,6.7,Pantoprazol morgens
    TS101-01-008,40,0,SD,2023-03-15,aperta,6.6,keine
    TS101-01-009,40,0,PD,2023-03-20,chiusa,7.3,Ramipril 1x täglich
    TS101-01-010,80,0,PD,2023-04-21,chiusa,6.9,keine
    TS101-01-011,80,0,SD,2023-04-23,aperta,6.7,Ramipril 1x täglich
    TS101-01-012,80,0,PD,2023-04-25,chiusa,7.3,Pantoprazol morgens
- outcomes: 1ENN 2NNN 3NEN 4EEN
  as_of: '2025-10-20'
  content: |
    TS101-01 patient listing,,,,,,,
    USUBJID,Level,Toxicity,Response,TRTSDT,Treatment arm,Fasting time (hours),Time to progression (days)
    TS101-01-001,1,N,Y,2022-09-18,TS-101 10 mg,11,160
    TS101-01-002,1,N,N,2022-09-23,TS-101 10 mg,8,156
    TS101-01-003,1,N,N,2022-09-28,TS-101 10 mg,9,149
    TS101-01-004,2,N,N,2022-11-17,TS-101 20 mg,10,154
    TS101-01-005,2,N,N,2022-11-18,TS-101 20 mg,10,148
    TS101-01-006,2,N,N,2022-11-22,TS-101 20 mg,8,163
    TS101-01-007,3,N,N,2022-12-30,TS-101 40 mg,12,166
    TS101-01-008,3,N,Y,2023-01-03,TS-101 40 mg,9,145
    TS101-01-009,3,N,N,2023-01-04,TS-101 40 mg,8,166
    TS101-01-010,4,N,Y,2023-02-22,TS-101 80 mg,11,146
    TS101-01-011,4,N,Y,2023-02-28,TS-101 80 mg,11,145
    TS101-01-012,4,N,N,2023-03-06,TS-101 80 mg,10,141
- outcomes: 1NNN 2NNN 3NNN 4NTE 4ENE
  as_of: '2025-10-20'
  content: |
    Subject,First dose date,Dose,DLT,Best response,Diagnóstico,Weight (kg),Date of diagnosis,Pain score
    1,2024-01-08,10,0,PD,Cáncer de mama,78.7,2020-10-24,4
    2,2024-01-17,10,0,SD,Cáncer de mama,49.3,2022-02-14,1
    3,2024-01-25,10,0,SD,Cáncer de pulmón,64.6,2020-03-17,5
    4,2024-03-06,20,0,PD,Cáncer de mama,101.8,2019-02-22,4
    5,2024-03-12,20,0,PD,Melanoma,76.6,2019-11-14,3
    6,2024-03-21,20,0,PD,Melanoma,53.0,2019-02-28,0
    7,2024-05-02,40,0,SD,Cáncer de mama,83.8,2019-04-18,4
    8,2024-05-06,40,0,PD,Melanoma,73.9,2021-10-09,2
    9,2024-05-14,40,0,PD,Melanoma,59.0,2019-04-28,4
    10,2024-06-24,80,0,SD,Cáncer de pulmón,86.4,2023-07-02,5
    11,2024-07-03,80,1,PD,Melanoma,57.6,2020-07-11,3
    12,2024-07-11,80,0,PR,Cáncer de mama,103.0,2020-09-05,0
    13,2024-09-02,80,0,PR,Melanoma,67.8,2020-09-05,5
    14,2024-09-09,80,0,PD,Melanoma,78.6,2020-09-21,4
    15,2024-09-18,80,0,PR,Cáncer de pulmón,101.6,2023-01-21,1
- outcomes: 1NEN 1NEN 2ENN 3NNE 4TBE
  as_of: null
  content: |
    ID,Dose (mg),DLT,Best response,PK sample status,Infusion duration (min),Dose label
    P01,10,0,SD,Pending,111,10 mg
    P02,10,0,PR,In transit,106,10 mg
    P03,10,0,PD,In transit,85,10 mg
    P04,10,0,PD,Analysed,116,10 mg
    P05,10,0,PR,Pending,112,10 mg
    P06,10,0,SD,Analysed,52,10 mg
    P07,20,0,PR,Received,82,20 mg
    P08,20,0,PD,Analysed,62,20 mg
    P09,20,0,SD,Pending,114,20 mg
    P10,40,0,PD,Pending,58,40 mg
    P11,40,0,SD,Pending,70,40 mg
    P12,40,0,PR,Analysed,76,40 mg
    P13,80,1,SD,In transit,42,80 mg
    P14,80,1,PR,Analysed,45,80 mg
    P15,80,0,CR,Received,85,80 mg
- outcomes: 1NTN 1NNN 2ENB 2NNE 3ENE
  as_of: null
  content: |
    USUBJID,Level,Toxicity,Best response,TRTSDT,Smoking (pack-years),Datum letzte Gabe,Abbruchgrund
    TS101-01-001,1,N,SD,2023-09-02,45,2024-01-24,Patientenwunsch
    TS101-01-002,1,Y,SD,2023-09-09,3,2024-02-20,Progress
    TS101-01-003,1,N,SD,2023-09-15,37,2024-02-03,Patientenwunsch
    TS101-01-004,1,N,SD,2023-10-22,4,2024-03-12,Patientenwunsch
    TS101-01-005,1,N,SD,2023-10-25,23,2024-03-20,Progress
    TS101-01-006,1,N,SD,2023-10-27,20,2024-04-03,Patientenwunsch
    TS101-01-007,2,N,PR,2023-12-12,37,2024-05-03,Patientenwunsch
    TS101-01-008,2,N,SD,2023-12-18,19,2024-05-30,Progress
    TS101-01-009,2,Y,PR,2023-12-23,16,2024-05-12,Patientenwunsch
    TS101-01-010,2,N,SD,2024-02-12,45,2024-07-04,Patientenwunsch
    TS101-01-011,2,N,SD,2024-02-18,36,2024-07-31,Progress
    TS101-01-012,2,N,PR,2024-02-25,28,2024-07-14,Progress
    TS101-01-013,3,N,CR,2024-04-14,40,2024-09-10,Patientenwunsch
    TS101-01-014,3,N,SD,2024-04-19,22,2024-09-27,Progress
    TS101-01-015,3,N,PR,2024-04-22,44,2024-09-21,Progress
- outcomes: 1NET 1NNN 2NNN 3NNN 3NNN
  as_of: '2025-10-20'
  content: |
    Subject,Level,DLT,Best response,First dose date,Invoice status,Scan frequency,入院日数
    P01,1,No,PD,2023-08-26,Pending,every 6 weeks,0
    P02,1,No,PR,2023-08-29,On hold,every 8 weeks,4
    P03,1,Yes,PD,2023-09-01,Paid,every 6 weeks,3
    P04,1,No,SD,2023-10-16,On hold,every 6 weeks,4
    P05,1,No,PD,2023-10-21,On hold,every 6 weeks,6
    P06,1,No,PD,2023-10-25,Pending,every 8 weeks,3
    P07,2,No,SD,2023-12-06,Pending,every 8 weeks,0
    P08,2,No,PD,2023-12-13,On hold,every 6 weeks,6
    P09,2,No,SD,2023-12-15,On hold,every 6 weeks,5
    P10,3,No,SD,2024-01-23,On hold,every 6 weeks,3
    P11,3,No,PD,2024-01-30,Paid,every 6 weeks,5
    P12,3,No,SD,2024-02-06,Pending,every 6 weeks,4
    P13,3,No,SD,2024-03-15,Paid,every 8 weeks,6
    P14,3,No,PD,2024-03-21,Pending,every 8 weeks,0
    P15,3,No,PD,2024-03-28,On hold,every 6 weeks,6
- outcomes: 1NEN
  as_of: '2025-10-20'
  content: |
    Subject,C1D1,Dose,Toxicity,BOR,Cycle length (days),AGEU,Prior RT dose (Gy)
    101-001,2023-01-18,10,N,PD,28,YEARS,56
    101-002,2023-01-26,10,N,PR,28,YEARS,56
    101-003,2023-01-30,10,N,SD,28,YEARS,39
- outcomes: 1TTN
  as_of: null
  content: |
    Subject,Dose (mg),DLT,Response,ANC,STUDYID,FASFL
    1,10,Yes,No,2.2,ONC-24-01,Y
    2,10,Yes,No,4.6,ONC-24-01,Y
    3,10,No,No,5.5,ONC-24-01,Y
- outcomes: 1TNN
  as_of: '2025-10-20'
  content: |
    Patient,Ctrough,First dose date,BMIBL,Dose,Toxicity,HEIGHTBL,Best response
    1,21.1,2023-06-26,27.4,10,1,151.9,PD
    2,10.0,2023-07-04,24.7,10,0,164.9,SD
    3,18.2,2023-07-12,24.3,10,0,175.8,SD
- outcomes: 1NNE
  as_of: null
  content: |
    Subject,C1D15 date,Duration of prior therapy (weeks),Dose,DLT,Best response
    101-001,2022-11-05,25,10,N,SD
    101-002,2022-11-06,55,10,N,PD
    101-003,2022-11-10,9,10,N,PR
- outcomes: 1NNN
  as_of: null
  content: |
    ID,Dose,Toxicity,BOR,C1D1,Off-treatment date,Conmed frequency,Form status
    1,10,No,SD,2022-10-10,2023-03-20,QD,Complete
    2,10,No,SD,2022-10-16,2023-04-01,BID,Complete
    3,10,No,SD,2022-10-18,2023-03-31,QD,Unverified
- outcomes: 1NNN
  as_of: null
  content: |
    TS101-01 patient listing;;;;;;
    ID;Level;DLT;BOR;Reason prior therapy stopped;PK sample date;RBC units transfused
    101-001;1;No;SD;Completed;2022-12-24;0
    101-002;1;No;SD;Progression;2022-12-30;3
    101-003;1;No;PD;Progression;2023-01-04;0
- outcomes: 1NEN
  as_of: null
  content: |
    Subject,Dose (mg),DLT,BOR,TRTSDT,Durata del trattamento (settimane),Prior line PFS (months)
    S001,10,0,SD,2022-10-27,22.6,12.2
    S002,10,0,PR,2022-11-03,20.3,13.3
    S003,10,0,SD,2022-11-08,23.0,11.7
- outcomes: 1NNN
  as_of: null
  content: |
    Patient;Dose;DLT;BOR;C1D1;Prothrombin time (s);Best response to prior therapy;Letzter Kontakt
    1;10;0;SD;2022-09-16;10,5;PR;2023-05-12
    2;10;0;SD;2022-09-18;10,8;SD;2023-05-08
    3;10;0;SD;2022-09-19;10,4;PR;2023-04-20
- outcomes: 1NNN
  as_of: null
  content: |
    ID,Level,DLT,Response,Duration of response (months),Platinum-free interval (months)
    S001,1,N,N,,10
    S002,1,N,N,,17
    S003,1,N,N,,13
- outcomes: 1NNE
  as_of: '2025-10-20'
  content: |
    Subject,Dose (mg),DLT,BOR,TRTSDT,Glucose monitoring,Transfusion frequency
    P01,10,No,SD,2023-06-04,daily,monthly
    P02,10,No,SD,2023-06-09,not required,none
    P03,10,No,PR,2023-06-13,BID,monthly
- outcomes: 1NNN
  as_of: null
  content: |
    ID;Level;DLT;Best response;Planned dose (mg);Délai de réponse (semaines);Last contact date
    1;1;N;PD;10;;2023-06-10
    2;1;N;SD;10;;2023-07-11
    3;1;N;PD;10;;2023-07-20
- outcomes: 1NEN 2EEN
  as_of: '2025-10-20'
  content: |
    Patient,TRTSDT,Level,DLT,Response,Smoking status,Date of death,Âge
    S001,2023-05-18,1,No,No,Never,,71
    S002,2023-05-23,1,No,Yes,Current,,65
    S003,2023-05-31,1,No,No,Current,2023-10-22,63
    S004,2023-07-13,2,No,Yes,Former,2024-03-07,56
    S005,2023-07-17,2,No,Yes,Never,,63
    S006,2023-07-25,2,No,No,Former,,35
- outcomes: 1NNN 2EEN
  as_of: '2025-10-20'
  content: |
    Patient,Dose (mg),DLT,Best response,TRTSDT,Dexamethasone dose (mg),Data ultimo contatto
    101-001,10,No,PD,2022-12-20,8,2023-07-20
    101-002,10,No,SD,2022-12-26,12,2023-08-16
    101-003,10,No,PD,2023-01-02,8,2023-07-31
    101-004,20,No,PR,2023-02-11,12,2023-09-24
    101-005,20,No,PR,2023-02-17,12,2023-09-18
    101-006,20,No,SD,2023-02-23,4,2023-10-19
- outcomes: 1NNN 1NNE
  as_of: '2025-10-20'
  content: |
    USUBJID;Dose (mg);Toxicity;BOR;First dose date;Inpatient nights;AE end date;DTHDY
    TS101-01-001;10;0;PD;2023-02-18;0;2023-03-17;
    TS101-01-002;10;0;PD;2023-02-19;1;2023-04-12;200
    TS101-01-003;10;0;SD;2023-02-22;3;;
    TS101-01-004;10;0;PD;2023-04-11;0;2023-06-03;206
    TS101-01-005;10;0;PD;2023-04-18;2;;
    TS101-01-006;10;0;PR;2023-04-23;2;;
- outcomes: 1NNE 2ENN
  as_of: null
  content: |
    TS101-01 patient listing;;;;;
    Subject;Dose (mg);DLT;Best response;TRT01P;Data ECG
    P01;10;0;PD;TS-101 10 mg;2022-10-01
    P02;10;0;SD;TS-101 10 mg;2022-10-10
    P03;10;0;CR;TS-101 10 mg;2022-10-06
    P04;20;0;PR;TS-101 20 mg;2022-11-25
    P05;20;0;SD;TS-101 20 mg;2022-12-03
    P06;20;0;PD;TS-101 20 mg;2022-12-02
- outcomes: 1NNN 2NNN
  as_of: null
  content: |
    USUBJID,Level,Toxicity,Best response,Half-life (h),Sample shipped,Prior therapy washout
    TS101-01-001,1,0,SD,15.5,2023-02-13,47 days
    TS101-01-002,1,0,SD,8.9,2023-02-28,47 days
    TS101-01-003,1,0,PD,34.0,2023-03-04,53 days
    TS101-01-004,2,0,SD,38.8,2023-03-22,43 days
    TS101-01-005,2,0,PD,39.6,2023-03-22,38 days
    TS101-01-006,2,0,PD,38.1,2023-03-26,22 days
- outcomes: 1NNE 2NNN
  as_of: '2025-10-20'
  content: |
    USUBJID,Dose (mg),DLT,Best response,TRTSDT,Urinary frequency,Length of stay
    TS101-01-001,10,0,SD,2023-08-05,increased,2 days
    TS101-01-002,10,0,SD,2023-08-06,nocturia x2,7 days
    TS101-01-003,10,0,PR,2023-08-09,normal,3 days
    TS101-01-004,20,0,SD,2023-09-13,normal,2 days
    TS101-01-005,20,0,SD,2023-09-18,nocturia x2,5 days
    TS101-01-006,20,0,SD,2023-09-19,nocturia x2,7 days
- outcomes: 1NNE 2NNN
  as_of: '2025-10-20'
  content: |
    USUBJID,Level,DLT,BOR,First dose date,Bowel movements,Record last updated
    TS101-01-001,1,No,SD,2023-10-09,daily,2024-06-07
    TS101-01-002,1,No,PD,2023-10-16,twice daily,2024-06-17
    TS101-01-003,1,No,PR,2023-10-23,every other day,2024-06-24
    TS101-01-004,2,No,PD,2023-12-14,daily,2024-08-13
    TS101-01-005,2,No,PD,2023-12-21,daily,2024-08-22
    TS101-01-006,2,No,PD,2023-12-23,daily,2024-08-20
- outcomes: 1NNN 2NEN
  as_of: null
  content: |
    ID,Level,DLT,Response,First dose date,Supervivencia global (meses),Form signed on,Date des dernières nouvelles
    P01,1,N,N,2023-09-23,6.9,2023-12-23,2024-04-20
    P02,1,N,N,2023-09-24,6.6,2024-01-07,2024-04-12
    P03,1,N,N,2023-09-28,6.6,2023-12-24,2024-04-15
    P04,2,N,N,2023-11-12,6.6,2024-03-05,2024-05-31
    P05,2,N,Y,2023-11-15,6.8,2024-01-23,2024-06-09
    P06,2,N,N,2023-11-19,7.3,2024-03-07,2024-06-27
- outcomes: 1NEE 1NEN
  as_of: null
  content: |
    USUBJID,Dose (mg),Toxicity,BOR,C1D1,Echo date,Travel time to site (hours)
    TS101-01-001,10,0,SD,2023-05-04,2023-04-24,3.1
    TS101-01-002,10,0,PR,2023-05-08,2023-04-18,3.2
    TS101-01-003,10,0,CR,2023-05-15,2023-05-10,4.0
    TS101-01-004,10,0,PD,2023-06-27,2023-06-20,0.8
    TS101-01-005,10,0,CR,2023-07-02,2023-06-29,2.8
    TS101-01-006,10,0,SD,2023-07-09,2023-07-02,0.9
- outcomes: 1NNE 2NNE
  as_of: null
  content: |
    Subject,Dose (mg),Toxicity,Best response,Stuhlfrequenz,SDV date
    P01,10,No,SD,2x täglich,2023-04-01
    P02,10,No,SD,2x täglich,2023-04-13
    P03,10,No,PR,1x täglich,2023-04-14
    P04,20,No,SD,2x täglich,2023-06-24
    P05,20,No,SD,2x täglich,2023-05-27
    P06,20,No,CR,1x täglich,2023-06-25
- outcomes: 1NEB 1NNN
  as_of: null
  content: |
    Subject,Dose (mg),Toxicity,Response,TRTSDT,ctDNA sample,Time since surgery (weeks)
    S001,10,N,N,2022-10-23,Failed QC,45
    S002,10,N,Y,2022-10-24,Missing,46
    S003,10,Y,Y,2022-10-26,Missing,34
    S004,10,N,N,2022-12-16,Collected,52
    S005,10,N,N,2022-12-22,Failed QC,77
    S006,10,N,N,2022-12-25,Missing,32
- outcomes: 1NNE 2EEE
  as_of: '2025-10-20'
  content: |
    USUBJID,Level,Toxicity,BOR,First dose date,Probenstatus,Date of death,Cause of death
    TS101-01-001,1,N,PD,2023-03-04,ausstehend,,
    TS101-01-002,1,N,PD,2023-03-08,eingegangen,,
    TS101-01-003,1,N,PR,2023-03-09,versandt,,
    TS101-01-004,2,N,CR,2023-04-25,eingegangen,,
    TS101-01-005,2,N,PR,2023-05-02,versandt,2023-11-24,"Pneumonia, unrelated"
    TS101-01-006,2,N,PR,2023-05-08,ausstehend,,
- outcomes: 1NTN 1NEE 2TBN
  as_of: '2025-10-20'
  content: |
    Subject,TRTSDT,Level,DLT,Response,CYP2D6 phenotype,Study part,Coordinator note
    1,2023-11-23,1,0,0,IM,Part A,Parking voucher given
    2,2023-11-27,1,1,0,IM,Part A,Parking voucher given
    3,2023-12-05,1,0,0,EM,Part A,
    4,2024-01-15,1,0,0,PM,Part A,Bloods taken at local lab
    5,2024-01-25,1,0,1,EM,Part A,Parking voucher given
    6,2024-01-30,1,0,1,PM,Part A,Parking voucher given
    7,2024-03-12,2,1,0,EM,Part A,Bloods taken at local lab
    8,2024-03-18,2,1,1,PM,Part A,Bloods taken at local lab
    9,2024-03-26,2,0,0,EM,Part A,Bloods taken at local lab
- outcomes: 1ENE 2NNN 3NBB
  as_of: null
  content: |
    Subject,C1D1,Dose (mg),DLT,AUC0-24 (ng*h/mL),BSA (m2),Response
    P01,2023-11-22,10,0,1352.3,2.25,1
    P02,2023-11-29,10,0,802.2,1.76,0
    P03,2023-12-07,10,0,787.8,1.85,1
    P04,2024-01-17,20,0,2826.6,1.64,0
    P05,2024-01-24,20,0,1973.4,2.29,0
    P06,2024-02-01,20,0,1308.5,1.9,0
    P07,2024-03-27,40,0,4626.8,1.54,0
    P08,2024-04-03,40,1,3409.4,1.77,1
    P09,2024-04-10,40,1,4007.9,1.82,1
- outcomes: 1TNN 1NTN 1TTE
  as_of: null
  content: |
    ID,Histology,Prior radiotherapy,First dose date,Remarks,Dose (mg),DLT,Reason off treatment,Last contact,BOR
    101-001,Adenocarcinoma,N,2024-01-01,None,10,Yes,Progression (day 155),2024-08-21,SD
    101-002,Adenocarcinoma,Y,2024-01-09,,10,No,Physician decision (day 95),2024-07-09,PD
    101-003,Adenocarcinoma,Y,2024-01-18,None,10,No,Progression (day 123),2024-08-06,SD
    101-004,Adenocarcinoma,Y,2024-03-14,None,10,No,Patient choice (day 154),2024-10-11,SD
    101-005,Squamous,N,2024-03-20,None,10,Yes,Physician decision (day 112),2024-08-16,SD
    101-006,Undifferentiated,Y,2024-03-26,,10,No,Patient choice (day 158),2024-11-18,SD
    101-007,Adenocarcinoma,N,2024-05-20,None,10,Yes,Progression (day 134),2024-11-20,SD
    101-008,Squamous,Y,2024-05-27,,10,Yes,Physician decision (day 120),2024-11-02,PD
    101-009,Squamous,Y,2024-06-06,Questionnaire completed,10,No,Physician decision (day 110),2024-11-28,PR
- outcomes: 1NNN 2TNN 2ENB
  as_of: null
  content: |
    Patient,Dose,DLT,Best response,Gender,TRTEDT,QTcF (ms)
    P01,10,No,PD,Male,2024-04-19,422
    P02,10,No,SD,Male,2024-05-21,413
    P03,10,No,SD,Female,2024-07-13,421
    P04,20,Yes,SD,Male,2024-07-10,405
    P05,20,No,PD,Female,2024-08-11,396
    P06,20,No,PD,Male,2024-06-28,386
    P07,20,No,PR,Female,2024-08-18,414
    P08,20,No,SD,Male,2024-09-02,433
    P09,20,Yes,CR,Male,2024-10-28,420
- outcomes: 1NNN 2ENT 2NEN
  as_of: '2025-10-20'
  content: |
    ID,First dose date,Dose (mg),DLT,Hepatitis B screen,Best response to prior therapy,Gewicht (kg),Protocol,Best response
    101-001,2023-08-30,10,0,Non-reactive,SD,84,P-2023-14,PD
    101-002,2023-09-05,10,0,Non-reactive,SD,52,P-2023-14,SD
    101-003,2023-09-11,10,0,Non-reactive,SD,82,P-2023-14,PD
    101-004,2023-10-25,20,0,Non-reactive,CR,103,P-2023-14,PR
    101-005,2023-11-02,20,0,Negative,PD,77,P-2023-14,PD
    101-006,2023-11-07,20,1,Negative,SD,57,P-2023-14,SD
    101-007,2023-12-20,20,0,Negative,SD,67,P-2023-14,PD
    101-008,2023-12-25,20,0,Negative,CR,53,P-2023-14,PR
    101-009,2024-01-03,20,0,Non-reactive,CR,104,P-2023-14,SD
- outcomes: 1EEN 2EEN 3ENN
  as_of: null
  content: |
    Subject;Dose (mg);DLT;BOR;TRTSDT;Cohort name;Assigned dose;LBSTAT
    P01;10;N;CR;2023-04-06;Cohort 1 - 10 mg;10 mg;
    P02;10;N;PR;2023-04-07;Cohort 1 - 10 mg;10 mg;
    P03;10;N;PD;2023-04-14;Cohort 1 - 10 mg;10 mg;NOT DONE
    P04;20;N;PR;2023-05-27;Cohort 2 - 20 mg;20 mg;
    P05;20;N;CR;2023-06-03;Cohort 2 - 20 mg;20 mg;
    P06;20;N;PD;2023-06-09;Cohort 2 - 20 mg;20 mg;
    P07;40;N;CR;2023-07-19;Cohort 3 - 40 mg;40 mg;NOT DONE
    P08;40;N;PD;2023-07-20;Cohort 3 - 40 mg;40 mg;NOT DONE
    P09;40;N;SD;2023-07-24;Cohort 3 - 40 mg;40 mg;
- outcomes: 1NNN 1NEN 2ENN
  as_of: '2025-10-20'
  content: |
    Patient,Level,DLT,BOR,TRTSDT,Days from consent to first dose,Días de ingreso
    S001,1,No,PD,2022-10-10,28,0
    S002,1,No,SD,2022-10-11,24,5
    S003,1,No,PD,2022-10-15,28,1
    S004,1,No,PD,2022-11-22,24,1
    S005,1,No,PR,2022-11-26,23,0
    S006,1,No,PD,2022-11-27,22,4
    S007,2,No,PR,2023-01-18,22,6
    S008,2,No,PD,2023-01-19,24,1
    S009,2,No,SD,2023-01-24,26,3
- outcomes: 1ENN 1NNN 1NNN
  as_of: '2025-10-20'
  content: |
    USUBJID,Dose,Toxicity,BOR,First dose date,Screening period (days),PFS (days)
    TS101-01-001,10,No,CR,2023-07-01,3,148
    TS101-01-002,10,No,SD,2023-07-08,15,150
    TS101-01-003,10,No,SD,2023-07-09,17,148
    TS101-01-004,10,No,SD,2023-08-20,17,149
    TS101-01-005,10,No,SD,2023-08-22,20,148
    TS101-01-006,10,No,SD,2023-08-29,17,153
    TS101-01-007,10,No,SD,2023-10-14,9,146
    TS101-01-008,10,No,SD,2023-10-20,4,166
    TS101-01-009,10,No,SD,2023-10-25,20,140
- outcomes: 1EET 1NNN 1EEN
  as_of: null
  content: |
    ID,AEOUT,Tumour type,LBDTC,Dose,DLT,Response,C1D1
    101-001,RECOVERING/RESOLVING,Pancreatic,2023-05-04,10,No,Yes,2023-04-17
    101-002,RECOVERING/RESOLVING,Ovarian,2023-04-27,10,No,Yes,2023-04-20
    101-003,RECOVERED/RESOLVED,Ovarian,2023-05-20,10,Yes,No,2023-04-26
    101-004,RECOVERED/RESOLVED,NSCLC,2023-06-17,10,No,No,2023-06-13
    101-005,RECOVERED/RESOLVED,Ovarian,2023-08-08,10,No,No,2023-06-17
    101-006,,Colorectal,2023-06-20,10,No,No,2023-06-18
    101-007,RECOVERED/RESOLVED,Colorectal,2023-08-10,10,No,Yes,2023-08-04
    101-008,RECOVERED/RESOLVED,Colorectal,2023-10-01,10,No,Yes,2023-08-07
    101-009,,NSCLC,2023-08-24,10,No,No,2023-08-10
- outcomes: 1NNN 2ENN 3NNE
  as_of: '2025-10-20'
  content: |
    ID,Cohort label,Sample processing time (min),排便回数,Dose,Toxicity,Best response,First dose date
    P01,Cohort 1,37,1日1回,10,0,PD,2023-09-26
    P02,Cohort 1,43,1日2回,10,0,PD,2023-09-28
    P03,Cohort 1,58,2日に1回,10,0,SD,2023-10-03
    P04,Cohort 2,53,1日2回,20,0,PR,2023-11-03
    P05,Cohort 2,54,1日1回,20,0,PD,2023-11-08
    P06,Cohort 2,56,1日2回,20,0,SD,2023-11-10
    P07,Cohort 3,38,1日2回,40,0,SD,2023-12-16
    P08,Cohort 3,51,2日に1回,40,0,PD,2023-12-23
    P09,Cohort 3,59,1日2回,40,0,PR,2023-12-27
- outcomes: 1NNN 2NEN 3ENE
  as_of: '2025-10-20'
  content: |
    Subject;Level;DLT;BOR;TRTSDT;AE resolution date;Off-study date;Hospital admission date
    S001;1;N;PD;2022-09-29;;2023-05-21;
    S002;1;N;SD;2022-10-01;2022-11-27;2023-05-13;2022-11-11
    S003;1;N;PD;2022-10-04;;2023-05-18;2022-11-15
    S004;2;N;SD;2022-11-16;2023-01-13;2023-06-10;2022-12-26
    S005;2;N;CR;2022-11-18;;2023-06-15;2022-12-29
    S006;2;N;SD;2022-11-19;;2023-06-16;
    S007;3;N;PR;2022-12-23;2023-01-18;2023-07-25;2023-02-05
    S008;3;N;PD;2022-12-30;2023-01-25;2023-07-24;2023-02-13
    S009;3;N;CR;2023-01-05;;2023-08-27;2023-02-18
- outcomes: 1NTN 1NNN 1NNN
  as_of: '2025-10-20'
  content: |
    USUBJID,Level,DLT,Response,TRTSDT,Eye exam date,ACTARM
    TS101-01-001,1,N,SD,2023-05-03,2023-06-29,TS-101 10 mg
    TS101-01-002,1,Y,PD,2023-05-05,2023-07-01,TS-101 10 mg
    TS101-01-003,1,N,PD,2023-05-07,2023-06-27,TS-101 10 mg
    TS101-01-004,1,N,SD,2023-06-11,2023-07-02,TS-101 10 mg
    TS101-01-005,1,N,SD,2023-06-12,2023-07-22,TS-101 10 mg
    TS101-01-006,1,N,SD,2023-06-13,2023-08-07,TS-101 10 mg
    TS101-01-007,1,N,SD,2023-07-23,2023-08-26,TS-101 10 mg
    TS101-01-008,1,N,PD,2023-07-30,2023-09-22,TS-101 10 mg
    TS101-01-009,1,N,PD,2023-08-06,2023-09-15,TS-101 10 mg
- outcomes: 1BNN 1NNT 1NNN 2NEN
  as_of: null
  content: |
    USUBJID,C1D1,Level,DLT,BOR,Notes,ECOG,Archival tissue
    TS101-001-001,2023-09-26,1,Y,PR,,1,Not available
    TS101-001-002,2023-10-03,1,N,SD,"Scans uploaded, labs filed",0,Not available
    TS101-001-003,2023-10-10,1,N,PD,,1,Available
    TS101-001-004,2023-12-05,1,N,SD,Travel reimbursed,1,Not available
    TS101-001-005,2023-12-13,1,N,PD,,0,Available
    TS101-001-006,2023-12-19,1,Y,PD,,0,Available
    TS101-001-007,2024-01-29,1,N,SD,Interpreter needed,0,Requested
    TS101-001-008,2024-02-05,1,N,SD,Interpreter needed,1,Available
    TS101-001-009,2024-02-14,1,N,PD,Interpreter needed,0,Available
    TS101-001-010,2024-04-02,2,N,SD,"Scans uploaded, labs filed",1,Requested
    TS101-001-011,2024-04-11,2,N,PR,"Scans uploaded, labs filed",1,Available
    TS101-001-012,2024-04-15,2,N,PD,,0,Not available
- outcomes: 1NEN 2ENN 3EEB 3NBE
  as_of: null
  content: |
    Subject,First dose date,Level,DLT,BOR,Screening ECG,Row GUID,HER2 IHC
    101-001,2023-12-28,1,0,PD,"Abnormal, NCS",669fa5c0-0592-a924-4b72-e5486e1ddfe2,2+
    101-002,2024-01-04,1,0,CR,Normal,6ae48e06-eb55-a0b3-eb49-4ca4c0afe685,0
    101-003,2024-01-09,1,0,SD,Normal,f103aaaa-5873-8019-ff30-161f2b3c0584,2+
    101-004,2024-02-26,2,0,CR,Normal,f05acc14-f861-4d0d-3af3-9142e66d7e06,2+
    101-005,2024-03-04,2,0,PD,Normal,831bcf5b-c50d-db1a-4ddc-e8dec7f473e9,0
    101-006,2024-03-14,2,0,PD,"Abnormal, NCS",67a9451d-e3e2-5b4c-b647-74c3c26d7519,3+
    101-007,2024-04-23,3,0,CR,"Abnormal, NCS",4ec93cf4-bd15-9bff-ce8d-af2764958bd2,2+
    101-008,2024-05-01,3,0,PR,"Abnormal, NCS",d0ff19a5-a55c-ae11-44e9-6e8becadde6e,2+
    101-009,2024-05-07,3,1,CR,Normal,4ac82d4a-7028-bd79-5586-f5b626822d63,3+
    101-010,2024-06-27,3,0,PD,"Abnormal, NCS",cf2ab003-9f5d-713d-e6eb-c08aff00b5b3,0
    101-011,2024-07-01,3,1,PR,Normal,32a387fc-57f3-e753-eb68-e0db68899a84,0
    101-012,2024-07-11,3,0,PR,"Abnormal, NCS",e8b556d7-be6c-17b5-a6a2-e7c92412580e,3+
- outcomes: 1ENN 2NTN 2NNE 3NEN
  as_of: '2025-10-20'
  content: |
    USUBJID,TRTSDT,Dose,DLT,BOR,demographics_complete,Pregnancy test,Months since diagnosis,Last prior regimen
    TS101-001-001,2023-02-08,10,0,PR,2,N/A,6,Docetaxel
    TS101-001-002,2023-02-14,10,0,PD,2,N/A,29,Docetaxel
    TS101-001-003,2023-02-22,10,0,PD,2,N/A,53,Docetaxel
    TS101-001-004,2023-04-06,20,0,SD,2,N/A,80,Docetaxel
    TS101-001-005,2023-04-10,20,1,SD,2,Negative,74,Pembrolizumab
    TS101-001-006,2023-04-19,20,0,PD,2,N/A,19,Docetaxel
    TS101-001-007,2023-06-15,20,0,SD,2,Negative,26,FOLFOX
    TS101-001-008,2023-06-20,20,0,PD,2,Negative,29,FOLFOX
    TS101-001-009,2023-06-28,20,0,CR,2,N/A,37,FOLFOX
    TS101-001-010,2023-08-09,40,0,SD,2,N/A,70,FOLFOX
    TS101-001-011,2023-08-16,40,0,CR,2,Negative,53,Carboplatin/paclitaxel
    TS101-001-012,2023-08-21,40,0,PD,2,N/A,52,Pembrolizumab
- outcomes: 1NNN 2ENN 3EEN 4NEN
  as_of: null
  content: |
    USUBJID,Dose (mg),Toxicity,Best response,First dose date,Fecha de biopsia,CRP level
    TS101-01-001,10,No,SD,2022-11-05,2022-10-27,26.8
    TS101-01-002,10,No,PD,2022-11-11,2022-11-13,13.7
    TS101-01-003,10,No,PD,2022-11-13,2022-11-24,13.4
    TS101-01-004,20,No,PR,2022-12-18,2022-12-16,0.7
    TS101-01-005,20,No,PD,2022-12-19,2023-01-09,25.9
    TS101-01-006,20,No,SD,2022-12-25,2022-12-17,30.4
    TS101-01-007,40,No,PR,2023-02-02,2023-02-15,6.0
    TS101-01-008,40,No,CR,2023-02-07,2023-02-26,37.6
    TS101-01-009,40,No,PD,2023-02-08,2023-02-21,21.8
    TS101-01-010,80,No,PD,2023-03-23,2023-03-06,31.2
    TS101-01-011,80,No,CR,2023-03-28,2023-03-13,1.0
    TS101-01-012,80,No,PD,2023-04-03,2023-03-30,19.3
- outcomes: 1NEN 2NNN 3NEB 3EEE
  as_of: null
  content: |
    ID,Level,DLT,Response,Screening date,Stool frequency
    1,1,No,No,2023-08-13,2/day
    2,1,No,Yes,2023-08-26,3/day
    3,1,No,No,2023-08-20,2/day
    4,2,No,No,2023-10-15,2/day
    5,2,No,No,2023-10-24,4/day
    6,2,No,No,2023-10-26,4/day
    7,3,No,No,2023-12-01,2/day
    8,3,No,Yes,2023-12-08,2/day
    9,3,Yes,Yes,2023-12-22,2/day
    10,3,No,Yes,2024-01-30,3/day
    11,3,No,Yes,2024-02-14,3/day
    12,3,No,Yes,2024-02-16,3/day
- outcomes: 1ENE 2ENE 2NNN 3ENN
  as_of: null
  content: |
    Patient,Dose,DLT,BOR,Survie sans progression (mois),LSTALVDT,Life expectancy
    P01,10,0,PR,5.3,2023-07-01,>6 months
    P02,10,0,SD,5.0,2023-06-24,>3 months
    P03,10,0,PR,5.0,2023-06-28,>6 months
    P04,20,0,CR,5.2,2023-08-25,>12 weeks
    P05,20,0,SD,4.7,2023-09-06,>3 months
    P06,20,0,PR,4.8,2023-08-24,>12 weeks
    P07,20,0,SD,4.9,2023-09-11,>6 months
    P08,20,0,SD,4.9,2023-10-19,>3 months
    P09,20,0,SD,5.1,2023-09-13,>12 weeks
    P10,40,0,PR,4.8,2023-11-18,>3 months
    P11,40,0,SD,5.1,2023-10-24,>6 months
    P12,40,0,SD,4.7,2023-11-09,>3 months
- outcomes: 1NNT 1NNN 2ENE 3ENN
  as_of: null
  content: |
    USUBJID,Dose (mg),DLT,Response,ECG date,Date des dernières nouvelles,コホート
    TS101-01-001,10,N,N,2022-11-30,2023-07-08,コホート1
    TS101-01-002,10,N,N,2022-12-01,2023-07-15,コホート1
    TS101-01-003,10,Y,N,2022-12-11,2023-07-10,コホート1
    TS101-01-004,10,N,N,2023-01-13,2023-08-03,コホート2
    TS101-01-005,10,N,N,2023-01-16,2023-08-27,コホート2
    TS101-01-006,10,N,N,2023-01-13,2023-08-06,コホート2
    TS101-01-007,20,N,Y,2023-02-13,2023-08-30,コホート3
    TS101-01-008,20,N,N,2023-02-28,2023-09-16,コホート3
    TS101-01-009,20,N,Y,2023-02-19,2023-09-25,コホート3
    TS101-01-010,40,N,Y,2023-04-01,2023-11-25,コホート4
    TS101-01-011,40,N,N,2023-04-13,2023-10-24,コホート4
    TS101-01-012,40,N,N,2023-04-19,2023-10-31,コホート4
- outcomes: 1EBE 1NNN 2TNN 2NNN
  as_of: '2025-10-20'
  content: |
    Subject,Dose,DLT,BOR,First dose date,Follow-up (months),AGEGR1,EXDOSU
    P01,10,No,PR,2023-05-05,7.7,>=65,mg
    P02,10,Yes,PR,2023-05-08,7.2,>=65,mg
    P03,10,No,PR,2023-05-10,7.7,>=65,mg
    P04,10,No,SD,2023-06-14,7.9,>=65,mg
    P05,10,No,PD,2023-06-15,7.3,>=65,mg
    P06,10,No,SD,2023-06-22,6.9,<65,mg
    P07,20,Yes,PD,2023-08-07,7.6,>=65,mg
    P08,20,No,SD,2023-08-12,7.3,>=65,mg
    P09,20,No,PD,2023-08-13,6.7,<65,mg
    P10,20,No,SD,2023-09-27,7.7,<65,mg
    P11,20,No,SD,2023-09-28,7.6,<65,mg
    P12,20,No,SD,2023-10-04,7.5,>=65,mg
- outcomes: 1NNN 2NNN 3ETN 3NNE
  as_of: null
  content: |
    Patient,Level,Toxicity,BOR,First dose date,Infusion start time,Hospital stay (days),Query text
    101-001,1,0,SD,2023-05-21,10:00,0,
    101-002,1,0,PD,2023-05-27,11:40,5,Confirm height
    101-003,1,0,SD,2023-06-01,11:40,6,
    101-004,2,0,SD,2023-07-18,11:40,1,
    101-005,2,0,PD,2023-07-22,10:00,3,
    101-006,2,0,SD,2023-07-26,11:40,5,
    101-007,3,0,PR,2023-08-30,11:40,5,Lab unit missing
    101-008,3,1,SD,2023-09-05,11:40,3,Confirm height
    101-009,3,0,SD,2023-09-08,08:30,0,
    101-010,3,0,SD,2023-10-25,09:15,6,Conmed stop date pending
    101-011,3,0,PD,2023-10-28,11:40,5,Conmed stop date pending
    101-012,3,0,CR,2023-10-31,10:00,3,Confirm height
- outcomes: 1NEN 2NNE 3NNN 4NNE
  as_of: null
  content: |
    Subject,Dose,Toxicity,Response,First dose date,Biopsy status,ARMCD,同意取得日
    1,10,No,No,2023-06-08,Not done,DL1,2023-05-14
    2,10,No,Yes,2023-06-15,Done,DL1,2023-05-24
    3,10,No,No,2023-06-20,Declined,DL1,2023-05-27
    4,20,No,No,2023-08-08,Declined,DL2,2023-07-13
    5,20,No,No,2023-08-13,Not done,DL2,2023-07-16
    6,20,No,Yes,2023-08-19,Not done,DL2,2023-07-24
    7,40,No,No,2023-10-09,Not done,DL3,2023-09-16
    8,40,No,No,2023-10-14,Not done,DL3,2023-09-19
    9,40,No,No,2023-10-20,Not done,DL3,2023-09-27
    10,80,No,No,2023-12-01,Done,DL4,2023-11-09
    11,80,No,No,2023-12-07,Not done,DL4,2023-11-12
    12,80,No,Yes,2023-12-08,Insufficient tissue,DL4,2023-11-11
- outcomes: 1ENN 2NNE 2NNE 3TNN 3NEN
  as_of: '2025-10-20'
  content: |
    ID,Dose (mg),DLT,BOR,C1D1,TRT01PN,Steroid taper (days),demographics_complete
    101-001,10,N,PR,2023-06-11,1,5,0
    101-002,10,N,SD,2023-06-15,1,11,1
    101-003,10,N,SD,2023-06-22,1,13,0
    101-004,20,N,SD,2023-07-29,2,10,1
    101-005,20,N,SD,2023-08-04,2,10,2
    101-006,20,N,PR,2023-08-05,2,9,1
    101-007,20,N,SD,2023-09-10,2,9,0
    101-008,20,N,PD,2023-09-14,2,9,1
    101-009,20,N,PR,2023-09-17,2,13,0
    101-010,40,Y,SD,2023-11-05,3,,1
    101-011,40,N,PD,2023-11-08,3,10,0
    101-012,40,N,SD,2023-11-13,3,,0
    101-013,40,N,PD,2023-12-17,3,,1
    101-014,40,N,PR,2023-12-24,3,,1
    101-015,40,N,SD,2023-12-29,3,11,2
- outcomes: 1ENE 2NBE 2TNT 1EEN 2NEE
  as_of: null
  content: |
    USUBJID;Premedication;Concomitant medication;QTcF interval (ms);Level;DLT;Best response
    TS101-01-001;none;omeprazole 20 mg QD;387;1;0;PR
    TS101-01-002;paracetamol 1 g;omeprazole 20 mg QD;421;1;0;PD
    TS101-01-003;paracetamol 1 g;omeprazole 20 mg QD;422;1;0;CR
    TS101-01-004;none;amlodipine 5 mg daily;401;2;0;PD
    TS101-01-005;cetirizine 10 mg;amlodipine 5 mg daily;435;2;1;CR
    TS101-01-006;none;none;420;2;0;PR
    TS101-01-007;paracetamol 1 g;metformin 500 mg BID;384;2;1;PD
    TS101-01-008;paracetamol 1 g;amlodipine 5 mg daily;381;2;0;SD
    TS101-01-009;paracetamol 1 g;omeprazole 20 mg QD;406;2;1;PD
    TS101-01-010;paracetamol 1 g;none;430;1;0;PR
    TS101-01-011;none;omeprazole 20 mg QD;393;1;0;PR
    TS101-01-012;cetirizine 10 mg;amlodipine 5 mg daily;426;1;0;PD
    TS101-01-013;cetirizine 10 mg;amlodipine 5 mg daily;423;2;0;PD
    TS101-01-014;paracetamol 1 g;none;399;2;0;PR
    TS101-01-015;cetirizine 10 mg;amlodipine 5 mg daily;408;2;0;PR
- outcomes: 1NNE 2BNN 2NNN 3ENE 4EEN
  as_of: '2025-10-20'
  content: |
    ID;Dose;DLT;Best response;C1D1;Opioid dosing frequency;Fasting time (hours);Overall survival (days)
    1;10;N;PD;2023-01-25;none;11;231
    2;10;N;SD;2023-01-31;none;9;231
    3;10;N;PR;2023-02-02;q12h;9;223
    4;20;Y;CR;2023-03-22;q4h PRN;12;226
    5;20;N;SD;2023-03-26;q4h PRN;11;205
    6;20;N;PD;2023-04-01;none;10;204
    7;20;N;SD;2023-05-14;q4h PRN;11;237
    8;20;N;SD;2023-05-15;q4h PRN;10;232
    9;20;N;PD;2023-05-19;q12h;8;209
    10;40;N;PR;2023-07-04;q4h PRN;8;233
    11;40;N;SD;2023-07-05;q4h PRN;11;240
    12;40;N;PR;2023-07-08;q12h;10;204
    13;80;N;PR;2023-08-21;q12h;9;223
    14;80;N;CR;2023-08-26;none;11;219
    15;80;N;PD;2023-08-29;none;10;203
- outcomes: 1NNT 1NNT 1NEN 2NNE 3NNE
  as_of: null
  content: |
    USUBJID,Dose (mg),Toxicity,BOR,COUNTRY,Date of diagnosis,Query age (days)
    TS101-01-001,10,N,SD,FRA,2021-12-13,22
    TS101-01-002,10,N,PD,USA,2019-09-16,24
    TS101-01-003,10,Y,PD,DEU,2019-11-28,32
    TS101-01-004,10,N,PD,DEU,2019-08-25,25
    TS101-01-005,10,N,SD,JPN,2022-12-17,27
    TS101-01-006,10,Y,SD,FRA,2020-08-04,24
    TS101-01-007,10,N,PD,FRA,2022-03-17,30
    TS101-01-008,10,N,PR,JPN,2022-01-26,35
    TS101-01-009,10,N,PD,JPN,2019-08-13,21
    TS101-01-010,20,N,PD,DEU,2020-10-25,20
    TS101-01-011,20,N,PD,USA,2022-07-27,31
    TS101-01-012,20,N,CR,FRA,2020-06-16,14
    TS101-01-013,40,N,PD,JPN,2019-12-09,3
    TS101-01-014,40,N,SD,JPN,2021-02-11,10
    TS101-01-015,40,N,CR,USA,2020-04-09,7
- outcomes: 1NNN 1TNN 1NEE 2NTN 2NEN
  as_of: null
  content: |
    TS101-01 patient listing,,,,,,,
    USUBJID,Dose (mg),Toxicity,BOR,First dose date,Coding status,Fecha de última dosis,Motivo de retirada
    TS101-01-001,10,No,SD,2023-08-12,Awaiting review,2024-01-23,Progresión
    TS101-01-002,10,No,SD,2023-08-18,Auto-coded,2024-01-10,Decisión del paciente
    TS101-01-003,10,No,SD,2023-08-19,Auto-coded,2024-02-01,Progresión
    TS101-01-004,10,Yes,SD,2023-10-03,Auto-coded,2024-03-06,Progresión
    TS101-01-005,10,No,SD,2023-10-06,Coded,2024-02-26,Decisión del paciente
    TS101-01-006,10,No,SD,2023-10-08,Coded,2024-02-24,Decisión del paciente
    TS101-01-007,10,No,SD,2023-11-22,Auto-coded,2024-04-16,Progresión
    TS101-01-008,10,No,PR,2023-11-24,Auto-coded,2024-04-17,Decisión del paciente
    TS101-01-009,10,No,PR,2023-11-25,Auto-coded,2024-05-01,Decisión del paciente
    TS101-01-010,20,No,SD,2024-01-02,Coded,2024-06-13,Decisión del paciente
    TS101-01-011,20,Yes,SD,2024-01-05,Coded,2024-06-16,Decisión del paciente
    TS101-01-012,20,No,SD,2024-01-07,Auto-coded,2024-06-09,Decisión del paciente
    TS101-01-013,20,No,SD,2024-02-18,Awaiting review,2024-08-01,Progresión
    TS101-01-014,20,No,CR,2024-02-20,Auto-coded,2024-07-22,Progresión
    TS101-01-015,20,No,SD,2024-02-21,Auto-coded,2024-07-19,Decisión del paciente
- outcomes: 1NEN 2NNT 2ENN 2NTN 2NEN
  as_of: '2025-10-20'
  content: |
    TS101-01 patient listing,,,,,,,
    USUBJID,Dose,Toxicity,BOR,First dose date,Starting dose,Cmax (ng/mL),C2D1 date
    TS101-01-001,10,No,PD,2023-08-19,10mg,248,2023-09-17
    TS101-01-002,10,No,CR,2023-08-25,10mg,1896,2023-09-24
    TS101-01-003,10,No,PD,2023-08-30,10mg,1342,2023-09-27
    TS101-01-004,20,No,SD,2023-10-14,20mg,1613,2023-11-13
    TS101-01-005,20,No,SD,2023-10-15,20mg,1821,2023-11-14
    TS101-01-006,20,Yes,PD,2023-10-17,20mg,1213,2023-11-14
    TS101-01-007,20,No,PR,2023-12-01,20mg,854,2023-12-31
    TS101-01-008,20,No,SD,2023-12-05,20mg,882,2024-01-04
    TS101-01-009,20,No,PD,2023-12-07,20mg,497,2024-01-04
    TS101-01-010,20,No,SD,2024-01-16,20mg,190,2024-02-15
    TS101-01-011,20,Yes,PD,2024-01-22,20mg,1719,2024-02-21
    TS101-01-012,20,No,PD,2024-01-25,20mg,1411,2024-02-24
    TS101-01-013,20,No,PD,2024-03-01,20mg,1360,2024-03-31
    TS101-01-014,20,No,PR,2024-03-08,20mg,1239,2024-04-06
    TS101-01-015,20,No,SD,2024-03-13,20mg,1183,2024-04-10
- outcomes: 1NTE
  as_of: null
  content: |
    ID,Dose (mg),DLT,Response,年齢,SDV status
    S001,10,N,N,82,Complete
    S002,10,Y,N,29,Verified
    S003,10,N,Y,51,Verified
- outcomes: 1NNN
  as_of: '2025-10-20'
  content: |
    ID,TMB (mut/Mb),Pregnancy test,C1D1,Dose (mg),DLT,Response,Voie d'administration
    S001,1.7,Negative,2023-04-03,10,No,No,Orale
    S002,22.8,Negative,2023-04-13,10,No,No,Orale
    S003,14.3,Negative,2023-04-17,10,No,No,Orale
- outcomes: 1TBN
  as_of: null
  content: |
    USUBJID,Level,DLT,BOR,RACE,CrCl (mL/min)
    TS101-001-001,1,Y,PD,WHITE,127
    TS101-001-002,1,Y,PR,WHITE,92
    TS101-001-003,1,N,PD,WHITE,63
- outcomes: 1NNN
  as_of: '2025-10-20'
  content: |
    Subject,TRTSDT,Dose (mg),DLT,BOR,SaveTS
    101-001,2023-03-06,10,0,SD,2023-06-07T09:07:06
    101-002,2023-03-15,10,0,SD,2023-06-17T09:17:06
    101-003,2023-03-20,10,0,SD,2023-07-23T09:23:07
- outcomes: 1NNN
  as_of: null
  content: |
    USUBJID,Level,Toxicity,BOR,DataPageId,Kohorte
    TS101-001-001,1,N,PD,137160,1
    TS101-001-002,1,N,PD,742131,1
    TS101-001-003,1,N,PD,869612,1
- outcomes: 1NNE
  as_of: '2025-10-20'
  content: |
    Patient,First dose date,Kit number,Dose,DLT,BOR
    101-001,2023-06-14,4378,10,No,SD
    101-002,2023-06-20,6724,10,No,SD
    101-003,2023-06-28,9188,10,No,PR
- outcomes: 1NNN
  as_of: '2025-10-20'
  content: |
    ID,Pack-years,C1D1,Dose,Toxicity,Response
    P01,43,2023-06-19,10,No,No
    P02,34,2023-06-26,10,No,No
    P03,7,2023-07-04,10,No,No
- outcomes: 1NNN
  as_of: null
  content: |
    ID,Liver metastases,EXROUTE,Age group,Dose (mg),DLT,Response
    S001,No,ORAL,18-64,10,0,0
    S002,Yes,ORAL,>=75,10,0,0
    S003,No,ORAL,65-74,10,0,0
- outcomes: 1ENN
  as_of: '2025-10-20'
  content: |
    Subject,Dose,Toxicity,Response,TRTSDT,AESTDY
    1,10,No,Yes,2022-11-26,32
    2,10,No,No,2022-12-02,
    3,10,No,No,2022-12-03,42
- outcomes: 1NNN
  as_of: null
  content: |
    USUBJID;Dose (mg);Toxicity;BOR;C1D1;Prior RT dose (Gy);PFS (months)
    TS101-01-001;10;N;SD;2023-07-01;0;5,2
    TS101-01-002;10;N;SD;2023-07-05;60;5,1
    TS101-01-003;10;N;SD;2023-07-07;60;4,9
- outcomes: 1ENN
  as_of: '2025-10-20'
  content: |
    USUBJID,Dose,DLT,Best response,TRTSDT,CMSTDTC
    TS101-01-001,10,0,PR,2022-11-06,2022-04-27
    TS101-01-002,10,0,PD,2022-11-08,2022-04-13
    TS101-01-003,10,0,SD,2022-11-11,2022-09-29
- outcomes: 1NEN
  as_of: '2025-10-20'
  content: |
    Subject,Dose,DLT,Best response,First dose date,PKFL
    P01,10,0,SD,2022-09-15,Y
    P02,10,0,PR,2022-09-20,Y
    P03,10,0,PD,2022-09-23,Y
- outcomes: 1ENN
  as_of: null
  content: |
    ID;Date de dernière prise;Dose (mg);Toxicity;Response
    S001;2024-02-28;10;No;CR
    S002;2024-03-31;10;No;SD
    S003;2024-03-13;10;No;SD
- outcomes: 1NEN
  as_of: null
  content: |
    ID,Dose (mg),Toxicity,Response,Fecha de última dosis,Prednisone (mg/day)
    1,10,N,N,2023-04-11,0
    2,10,N,Y,2023-04-12,10
    3,10,N,N,2023-03-23,0
- outcomes: 1EEN
  as_of: null
  content: |
    Patient,Dose (mg),Toxicity,Response,TRTSDT,TRTDURD,Laxative use
    101-001,10,0,1,2022-12-27,164,never
    101-002,10,0,1,2023-01-01,154,daily
    101-003,10,0,0,2023-01-07,145,never
- outcomes: 1NNN
  as_of: null
  content: |
    ID;Dialysis schedule;Dose;DLT;Best response
    101-001;none;10;0;PD
    101-002;none;10;0;SD
    101-003;none;10;0;SD
- outcomes: 1NEN
  as_of: null
  content: |
    Patient,Dose (mg),DLT,Response,Dose group
    1,10,No,No,DL1 (10 mg)
    2,10,No,Yes,DL1 (10 mg)
    3,10,No,No,DL1 (10 mg)
- outcomes: 1TNN
  as_of: '2025-10-20'
  content: |
    USUBJID,Query status,Dose (mg),DLT,Response,TRTSDT
    TS101-01-001,Open,10,Yes,No,2023-06-23
    TS101-01-002,Open,10,No,No,2023-06-30
    TS101-01-003,None,10,No,No,2023-07-05
- outcomes: 1NEE
  as_of: null
  content: |
    Subject,Level,Toxicity,Best response,TRTSDT,Time on treatment (days),LSTALVDT
    1,1,N,SD,2023-07-16,162,2024-02-19
    2,1,N,PR,2023-07-23,141,2024-03-06
    3,1,N,PR,2023-07-25,152,2024-03-07
- outcomes: 1NEN
  as_of: null
  content: |
    ID;Dose (mg);Toxicity;Best response;First dose date;Conmed frequency;Infusion time (h);demographics_complete
    S001;10;No;PD;2023-03-04;BID;0,6;0
    S002;10;No;PR;2023-03-05;PRN;2,6;2
    S003;10;No;SD;2023-03-07;QD;1,1;1
- outcomes: 1NNN
  as_of: null
  content: |
    USUBJID;Dose (mg);Toxicity;Best response;C1D1;RFXENDTC
    TS101-01-001;10;N;SD;2022-11-21;2023-04-14
    TS101-01-002;10;N;SD;2022-11-25;2023-04-27
    TS101-01-003;10;N;SD;2022-12-02;2023-04-30
- outcomes: 1NNE
  as_of: null
  content: |
    Subject,Level,DLT,Response,C1D1,Smoking (pack-years),DOR (days)
    P01,1,N,N,2023-04-18,4,
    P02,1,N,N,2023-04-19,41,
    P03,1,N,Y,2023-04-26,31,63
- outcomes: 1NEN
  as_of: null
  content: |
    TS101-01 patient listing,,,,
    Patient,Sleep (hours/night),Dose (mg),DLT,Best response
    S001,5.6,10,0,PD
    S002,7.2,10,0,PR
    S003,5.6,10,0,SD
- outcomes: 1NEE 2NTT
  as_of: null
  content: |
    Patient,Dose,DLT,Best response,Platinum status,Schedule
    1,10,N,SD,Sensitive,Once daily
    2,10,N,CR,Refractory,Once daily
    3,10,N,PR,Sensitive,Once daily
    4,20,N,SD,Refractory,Once daily
    5,20,Y,PD,Refractory,Once daily
    6,20,Y,SD,Resistant,Once daily
- outcomes: 1ENN 2NEN
  as_of: '2025-10-20'
  content: |
    ID,First dose date,Dose (mg),DLT,Response,BMI,Observaciones,AE term
    S001,2023-10-05,10,0,1,30.9,Diario entregado,Rash
    S002,2023-10-10,10,0,0,24.8,,Fatigue
    S003,2023-10-19,10,0,0,31.6,,Rash
    S004,2023-11-29,20,0,0,24.9,Sin incidencias,Nausea
    S005,2023-12-06,20,0,1,23.7,,
    S006,2023-12-12,20,0,0,22.1,Diario entregado,Fatigue
- outcomes: 1NNN 2NNE
  as_of: null
  content: |
    Patient,Dose (mg),DLT,Response,PD-L1 TPS,AGEGR1,Compliance (%)
    101-001,10,No,No,<1%,<65,98
    101-002,10,No,No,<1%,>=65,100
    101-003,10,No,No,<1%,<65,99
    101-004,20,No,No,>=50%,>=65,97
    101-005,20,No,No,<1%,>=65,100
    101-006,20,No,Yes,1-49%,<65,99
- outcomes: 1EEN 2ENE
  as_of: null
  content: |
    ID,C1D1,Level,DLT,BOR,Karnofsky,MSI status
    101-001,2023-09-05,1,No,CR,80,MSI-H
    101-002,2023-09-12,1,No,PR,90,MSI-H
    101-003,2023-09-18,1,No,SD,80,MSS
    101-004,2023-11-06,2,No,PR,100,Unknown
    101-005,2023-11-13,2,No,PD,80,MSS
    101-006,2023-11-21,2,No,PR,100,MSI-H
- outcomes: 1NEN 2ENE
  as_of: '2025-10-20'
  content: |
    ID,First dose date,EOSDT,Dose (mg),DLT,Data cut-off,Best response,EXROUTE
    101-001,2023-01-11,2023-06-17,10,No,2025-10-15,PD,ORAL
    101-002,2023-01-18,2023-07-01,10,No,2025-10-15,CR,ORAL
    101-003,2023-01-26,2023-07-26,10,No,2025-10-15,PD,ORAL
    101-004,2023-03-21,2023-09-10,20,No,2025-10-15,CR,ORAL
    101-005,2023-03-30,2023-10-10,20,No,2025-10-15,SD,ORAL
    101-006,2023-04-05,2023-10-13,20,No,2025-10-15,PR,ORAL
- outcomes: 1NNT 1ENN
  as_of: null
  content: |
    ID,Dose,Toxicity,Best response,Baseline steroids,REGION1
    1,10,N,SD,No,EUROPE
    2,10,N,PD,No,EUROPE
    3,10,Y,PD,No,NORTH AMERICA
    4,10,N,PR,Prednisolone 5 mg daily,EUROPE
    5,10,N,SD,No,EUROPE
    6,10,N,SD,No,NORTH AMERICA
- outcomes: 1NNN 2ENN
  as_of: '2025-10-20'
  content: |
    USUBJID,TRTSDT,Dose,DLT,BOR,Entered by,Ethnicity
    TS101-001-001,2023-10-09,10,No,PD,Data manager,Unknown
    TS101-001-002,2023-10-17,10,No,SD,Study coordinator,Hispanic or Latino
    TS101-001-003,2023-10-23,10,No,SD,Study coordinator,Hispanic or Latino
    TS101-001-004,2023-12-05,20,No,PR,Study coordinator,Not Hispanic or Latino
    TS101-001-005,2023-12-11,20,No,SD,Data manager,Hispanic or Latino
    TS101-001-006,2023-12-21,20,No,PD,Research nurse,Hispanic or Latino
- outcomes: 1NNN 1NNN
  as_of: '2025-10-20'
  content: |
    Subject;Dose (mg);Toxicity;BOR;TRTSDT;Optional biopsy consent;AGEGR1
    101-001;10;N;PD;2023-02-15;Given;<65
    101-002;10;N;PD;2023-02-18;Withdrawn;<65
    101-003;10;N;PD;2023-02-22;Withdrawn;>=65
    101-004;10;N;SD;2023-03-30;Given;<65
    101-005;10;N;PD;2023-04-01;Withdrawn;>=65
    101-006;10;N;SD;2023-04-02;Declined;>=65
- outcomes: 1NEN 2NEN
  as_of: '2025-10-20'
  content: |
    ID,Dose (mg),Toxicity,Best response,TRTSDT,SAFFL,Pregnancy test date,Metformin dose (mg)
    S001,10,0,SD,2023-02-28,Y,2023-02-27,850
    S002,10,0,PR,2023-03-03,Y,2023-03-01,850
    S003,10,0,SD,2023-03-08,Y,2023-03-05,1000
    S004,20,0,PD,2023-04-24,Y,2023-04-21,
    S005,20,0,PR,2023-05-01,Y,2023-04-28,500
    S006,20,0,PD,2023-05-03,Y,2023-05-02,
- outcomes: 1NNE 2NNN
  as_of: null
  content: |
    Subject,Time since diagnosis (months),Dose (mg),DLT,Best response,TRTSDT
    S001,22,10,0,PD,2023-03-10
    S002,21,10,0,SD,2023-03-13
    S003,78,10,0,PR,2023-03-20
    S004,52,20,0,SD,2023-04-25
    S005,70,20,0,SD,2023-05-02
    S006,15,20,0,SD,2023-05-07
- outcomes: 1ENN 2ENN
  as_of: '2025-10-20'
  content: |
    ID,Dose,DLT,Best response,C1D1,Nausea duration (hours),ARM
    S001,10,N,PR,2023-09-16,28,TS-101 10 mg
    S002,10,N,SD,2023-09-21,26,TS-101 10 mg
    S003,10,N,PD,2023-09-24,5,TS-101 10 mg
    S004,20,N,CR,2023-11-05,,TS-101 20 mg
    S005,20,N,SD,2023-11-08,,TS-101 20 mg
    S006,20,N,SD,2023-11-15,24,TS-101 20 mg
- outcomes: 1NET 1NNE
  as_of: null
  content: |
    Subject,Dose (mg),Toxicity,Response,First dose date,Dose unit,Glucose monitoring,Slot in cohort
    S001,10,No,PD,2023-06-27,mg,daily,1
    S002,10,No,PR,2023-06-28,mg,daily,2
    S003,10,Yes,PD,2023-06-29,mg,daily,3
    S004,10,No,SD,2023-08-15,mg,not required,1
    S005,10,No,SD,2023-08-18,mg,BID,2
    S006,10,No,PR,2023-08-19,mg,BID,3
- outcomes: 1NTN 1ENN
  as_of: null
  content: |
    Subject,Level,DLT,BOR,C1D1,Time to next therapy (days)
    1,1,N,SD,2023-07-10,181
    2,1,Y,SD,2023-07-13,177
    3,1,N,SD,2023-07-15,193
    4,1,N,PR,2023-09-02,176
    5,1,N,SD,2023-09-04,183
    6,1,N,PD,2023-09-10,176
- outcomes: 1ENN 2NNE
  as_of: null
  content: |
    ID,Dose,Toxicity,Best response,Next therapy start date
    S001,10,No,PR,2023-06-08
    S002,10,No,SD,
    S003,10,No,PD,2023-06-11
    S004,20,No,SD,
    S005,20,No,PD,2023-07-14
    S006,20,No,CR,2023-07-24
- outcomes: 1TNN 1NNN
  as_of: '2025-10-20'
  content: |
    Patient,Level,DLT,BOR,TRTSDT,Grade 1 fatigue onset
    S001,1,Yes,SD,2023-05-24,2023-06-17
    S002,1,No,SD,2023-05-31,2023-06-29
    S003,1,No,PD,2023-06-01,2023-06-12
    S004,1,No,PD,2023-07-11,2023-08-22
    S005,1,No,PD,2023-07-17,2023-09-01
    S006,1,No,PD,2023-07-20,2023-09-05
- outcomes: 1NNE 2NNN
  as_of: null
  content: |
    Patient,Dose,DLT,Response,Study part,Gesamtüberleben (Monate)
    P01,10,0,0,Dose escalation,7.2
    P02,10,0,0,Dose escalation,6.7
    P03,10,0,1,Dose escalation,7.9
    P04,20,0,0,Dose escalation,6.7
    P05,20,0,0,Dose escalation,7.3
    P06,20,0,0,Dose escalation,7.3
- outcomes: 1NNN 2NEE
  as_of: null
  content: |
    USUBJID,Level,DLT,Best response,SVSTDTC
    TS101-01-001,1,0,PD,2023-07-15
    TS101-01-002,1,0,SD,2023-09-10
    TS101-01-003,1,0,PD,2023-08-01
    TS101-01-004,2,0,SD,2023-10-01
    TS101-01-005,2,0,PR,2023-10-04
    TS101-01-006,2,0,CR,2023-10-29
- outcomes: 1NEE 1NNN
  as_of: null
  content: |
    USUBJID,Dose (mg),Toxicity,Response,Transfusion date,Response confirmed on,Prior RT dose (Gy)
    TS101-01-001,10,No,PD,2023-09-27,,0
    TS101-01-002,10,No,PR,2023-08-28,2023-10-06,60
    TS101-01-003,10,No,PR,2023-09-24,2023-10-07,45
    TS101-01-004,10,No,PD,,,45
    TS101-01-005,10,No,PD,2023-10-31,,60
    TS101-01-006,10,No,SD,2023-10-22,,60
- outcomes: 1NNN 2NNN
  as_of: '2025-10-20'
  content: |
    Subject,Level,DLT,Best response,C1D1,ENRLFL,Day 8 visit date
    S001,1,N,SD,2023-09-12,Y,2023-09-19
    S002,1,N,SD,2023-09-14,Y,2023-09-22
    S003,1,N,SD,2023-09-15,Y,2023-09-22
    S004,2,N,SD,2023-10-23,Y,2023-10-30
    S005,2,N,PD,2023-10-25,Y,2023-11-02
    S006,2,N,SD,2023-10-26,Y,2023-11-02
- outcomes: 1NNN 2NNE 3NEN
  as_of: null
  content: |
    USUBJID,Vía,Best response to prior therapy,Prior anti-PD-1,Level,Toxicity,demographics_complete,BOR,Ethnicity
    TS101-001-001,Oral,PD,No,1,0,2,PD,Hispanic or Latino
    TS101-001-002,Oral,SD,No,1,0,2,PD,Not Hispanic or Latino
    TS101-001-003,Oral,SD,No,1,0,2,PD,Unknown
    TS101-001-004,Oral,PD,No,2,0,2,PD,Unknown
    TS101-001-005,Oral,PR,No,2,0,2,SD,Hispanic or Latino
    TS101-001-006,Oral,PD,Yes,2,0,2,PR,Not Hispanic or Latino
    TS101-001-007,Oral,PR,Yes,3,0,2,SD,Unknown
    TS101-001-008,Oral,SD,Yes,3,0,2,CR,Unknown
    TS101-001-009,Oral,SD,Yes,3,0,2,SD,Hispanic or Latino
- outcomes: 1NNN 2ENE 3EEE
  as_of: '2025-10-20'
  content: |
    ID,C1D1,Level,DLT,Response,AGEGR1,UGT1A1 genotype,Age
    P01,2023-07-12,1,0,0,<65,*28/*28,28
    P02,2023-07-18,1,0,0,>=65,*1/*1,48
    P03,2023-07-26,1,0,0,>=65,*28/*28,43
    P04,2023-09-20,2,0,1,<65,*1/*28,77
    P05,2023-09-28,2,0,0,<65,*28/*28,79
    P06,2023-10-05,2,0,1,>=65,*1/*28,57
    P07,2023-11-13,3,0,1,<65,*28/*28,59
    P08,2023-11-22,3,0,1,<65,*28/*28,82
    P09,2023-11-28,3,0,1,<65,*28/*28,64
- outcomes: 1ENN 2NNB 2NNN
  as_of: null
  content: |
    USUBJID,C1D1,Level,DLT,BOR,備考,AST (U/L),Platelets
    TS101-001-001,2023-09-13,1,N,PR,日誌回収済み,47,149
    TS101-001-002,2023-09-21,1,N,SD,日誌回収済み,43,198
    TS101-001-003,2023-09-25,1,N,PD,特記事項なし,20,162
    TS101-001-004,2023-11-22,2,N,PD,,20,246
    TS101-001-005,2023-11-30,2,N,SD,,13,169
    TS101-001-006,2023-12-04,2,Y,CR,特記事項なし,55,406
    TS101-001-007,2024-01-15,2,N,SD,,33,149
    TS101-001-008,2024-01-24,2,N,SD,日誌回収済み,39,169
    TS101-001-009,2024-01-29,2,N,SD,特記事項なし,52,123
- outcomes: 1NTT 1TNN 1ENN
  as_of: '2025-10-20'
  content: |
    Patient,First dose date,Level,DLT,BOR,Baseline neuropathy grade,FormOID,Age at consent (years),BSA (m2),Dosing frequency
    S001,2023-10-31,1,No,SD,1,SUBJ_SUMMARY,37,1.9,BID
    S002,2023-11-09,1,Yes,PD,1,SUBJ_SUMMARY,48,1.64,BID
    S003,2023-11-15,1,Yes,PD,0,SUBJ_SUMMARY,76,2.0,BID
    S004,2023-12-28,1,Yes,SD,1,SUBJ_SUMMARY,29,1.57,BID
    S005,2024-01-01,1,No,SD,0,SUBJ_SUMMARY,53,1.86,BID
    S006,2024-01-11,1,No,PD,0,SUBJ_SUMMARY,82,2.29,BID
    S007,2024-03-04,1,No,PR,1,SUBJ_SUMMARY,47,2.26,BID
    S008,2024-03-11,1,No,PD,0,SUBJ_SUMMARY,60,2.16,BID
    S009,2024-03-21,1,No,SD,0,SUBJ_SUMMARY,38,1.71,BID
- outcomes: 1ENT 1NNN 2EEE
  as_of: null
  content: |
    USUBJID,Dose,Toxicity,BOR,First dose date,EXROUTE,Safety follow-up visit,Monitoring visit date
    TS101-01-001,10,No,CR,2022-11-27,INTRAVENOUS,2023-05-21,2023-01-19
    TS101-01-002,10,No,SD,2022-12-04,INTRAVENOUS,2023-05-29,2023-03-06
    TS101-01-003,10,Yes,SD,2022-12-06,INTRAVENOUS,2023-06-02,2023-03-07
    TS101-01-004,10,No,PD,2023-01-26,INTRAVENOUS,2023-07-17,2023-03-13
    TS101-01-005,10,No,PD,2023-01-29,INTRAVENOUS,2023-07-20,2023-04-06
    TS101-01-006,10,No,SD,2023-02-03,INTRAVENOUS,2023-07-23,2023-03-30
    TS101-01-007,20,No,PR,2023-03-20,INTRAVENOUS,2023-09-11,2023-04-28
    TS101-01-008,20,No,CR,2023-03-26,INTRAVENOUS,2023-09-20,2023-07-03
    TS101-01-009,20,No,CR,2023-03-30,INTRAVENOUS,2023-09-19,2023-05-01
- outcomes: 1ENN 2ENT 2NNN
  as_of: '2025-10-20'
  content: |
    ID,Level,DLT,Best response,C1D1,SDV date,Periodo de lavado (días)
    1,1,0,PR,2023-05-13,2023-07-14,52
    2,1,0,PD,2023-05-20,2023-08-24,39
    3,1,0,PD,2023-05-27,2023-08-15,59
    4,2,0,PR,2023-07-06,2023-10-29,42
    5,2,0,PD,2023-07-10,2023-10-01,60
    6,2,1,PD,2023-07-16,2023-11-12,41
    7,2,0,SD,2023-08-23,2023-11-18,30
    8,2,0,SD,2023-08-27,2023-12-17,25
    9,2,0,SD,2023-09-02,2023-12-23,41
- outcomes: 1ETN 1NNE 2ENE
  as_of: null
  content: |
    USUBJID,Dose,DLT,Response,C1D1,Durata infusione (ore)
    TS101-01-001,10,No,PR,2023-04-12,2.2
    TS101-01-002,10,Yes,PD,2023-04-17,0.6
    TS101-01-003,10,No,PD,2023-04-19,2.5
    TS101-01-004,10,No,PD,2023-06-03,2.5
    TS101-01-005,10,No,SD,2023-06-08,0.5
    TS101-01-006,10,No,PR,2023-06-12,2.0
    TS101-01-007,20,No,PR,2023-07-30,0.8
    TS101-01-008,20,No,SD,2023-08-04,2.6
    TS101-01-009,20,No,PR,2023-08-05,1.2
- outcomes: 1NNN 2ENN 2EEN
  as_of: null
  content: |
    Subject,Dosisstufe,Dose,Toxicity,Best response
    P01,Stufe 1,10,0,SD
    P02,Stufe 1,10,0,PD
    P03,Stufe 1,10,0,PD
    P04,Stufe 2,20,0,PR
    P05,Stufe 2,20,0,SD
    P06,Stufe 2,20,0,SD
    P07,Stufe 2,20,0,CR
    P08,Stufe 2,20,0,PR
    P09,Stufe 2,20,0,SD
- outcomes: 1NNN 2TNN 2NNN
  as_of: null
  content: |
    USUBJID,Dose,Toxicity,Best response,TRTSDT,Infusion end time,Prior RT fractions
    TS101-01-001,10,N,PD,2022-10-19,13:30,25
    TS101-01-002,10,N,SD,2022-10-23,13:30,5
    TS101-01-003,10,N,SD,2022-10-24,12:10,25
    TS101-01-004,20,Y,SD,2022-12-08,13:30,
    TS101-01-005,20,N,PD,2022-12-11,12:10,10
    TS101-01-006,20,N,SD,2022-12-18,13:30,25
    TS101-01-007,20,N,PD,2023-01-29,13:30,10
    TS101-01-008,20,N,PD,2023-02-01,13:30,5
    TS101-01-009,20,N,PD,2023-02-04,12:10,5
- outcomes: 1NNE 2NNN 3ENE
  as_of: '2025-10-20'
  content: |
    TS101-01 patient listing,,,,,
    Subject,検体状況,Dose (mg),DLT,BOR,C1D1
    S001,受領済,10,N,SD,2022-10-27
    S002,測定中,10,N,PD,2022-11-02
    S003,測定中,10,N,CR,2022-11-08
    S004,受領済,20,N,SD,2022-12-23
    S005,測定中,20,N,SD,2022-12-26
    S006,未着,20,N,SD,2023-01-02
    S007,測定中,40,N,PR,2023-02-12
    S008,測定中,40,N,PD,2023-02-15
    S009,未着,40,N,PR,2023-02-22
- outcomes: 1EEN 2NNN 3NNT
  as_of: null
  content: |
    Patient,Level,DLT,BOR,Off-treatment date,OS (months),PK schedule
    P01,1,N,PR,2024-02-29,7.3,sparse
    P02,1,N,PR,2024-02-27,6.6,sparse
    P03,1,N,SD,2024-03-16,6.9,sparse
    P04,2,N,SD,2024-04-17,7.8,intensive
    P05,2,N,SD,2024-05-04,7.7,intensive
    P06,2,N,SD,2024-04-25,6.6,intensive
    P07,3,N,SD,2024-05-19,7.6,intensive
    P08,3,N,SD,2024-06-10,6.6,sparse
    P09,3,Y,SD,2024-06-12,7.0,sparse
- outcomes: 1NNN 2NNE 3NEE
  as_of: '2025-10-20'
  content: |
    Patient,Dose (mg),Toxicity,Response,C1D1,AE duration (days),AEENDTC
    1,10,N,N,2023-02-01,,
    2,10,N,N,2023-02-05,3,2023-03-21
    3,10,N,N,2023-02-07,6,2023-04-03
    4,20,N,N,2023-03-12,,2023-04-26
    5,20,N,N,2023-03-15,,2023-04-28
    6,20,N,Y,2023-03-20,,
    7,40,N,N,2023-04-24,1,
    8,40,N,Y,2023-05-01,5,2023-06-03
    9,40,N,Y,2023-05-06,3,2023-06-30
- outcomes: 1NNN 2NTE 2NNN
  as_of: '2025-10-20'
  content: |
    Patient,Dose,Toxicity,Best response,C1D1,Biopsy date
    P01,10,N,PD,2023-01-07,2022-12-30
    P02,10,N,SD,2023-01-14,2022-12-27
    P03,10,N,SD,2023-01-16,2023-01-17
    P04,20,N,SD,2023-02-22,2023-03-03
    P05,20,Y,PD,2023-02-24,2023-03-16
    P06,20,N,CR,2023-03-03,2023-02-18
    P07,20,N,SD,2023-04-20,2023-05-08
    P08,20,N,SD,2023-04-21,2023-04-06
    P09,20,N,PD,2023-04-25,2023-04-17
- outcomes: 1ENN 2BBN 1NEE
  as_of: null
  content: |
    Subject,Level,DLT,Response,Stato query,Alcohol frequency,Baseline scan date
    1,1,N,PR,aperta,weekly,2023-02-13
    2,1,N,SD,chiusa,never,2023-02-24
    3,1,N,SD,aperta,weekly,2023-03-03
    4,2,Y,CR,chiusa,monthly,2023-04-11
    5,2,Y,PR,aperta,never,2023-04-09
    6,2,N,PD,aperta,monthly,2023-04-15
    7,1,N,PD,chiusa,weekly,2023-06-07
    8,1,N,PR,chiusa,never,2023-06-03
    9,1,N,PR,chiusa,monthly,2023-06-20
- outcomes: 1NNN 2ENN 3EEE 4NEN
  as_of: '2025-10-20'
  content: |
    ID,TRTSDT,Conmed dose,Dose,DLT,Geschlecht,HEIGHTBL,RecordVersion,Response
    S001,2023-03-06,5 mg,10,No,w,167.2,3,No
    S002,2023-03-16,20 mg,10,No,w,152.6,3,No
    S003,2023-03-23,20 mg,10,No,m,156.6,5,No
    S004,2023-05-17,1 g,20,No,w,186.9,6,Yes
    S005,2023-05-24,1 g,20,No,m,178.5,5,No
    S006,2023-06-01,1 g,20,No,m,182.8,5,No
    S007,2023-07-19,5 mg,40,No,m,154.3,1,Yes
    S008,2023-07-27,5 mg,40,No,m,170.2,3,Yes
    S009,2023-07-31,500 mg,40,No,w,171.8,1,Yes
    S010,2023-09-20,500 mg,80,No,w,158.5,3,No
    S011,2023-09-25,1 g,80,No,w,154.9,1,Yes
    S012,2023-10-04,1 g,80,No,w,189.5,2,No
- outcomes: 1NNT 1NBE 1NNN 2NEN
  as_of: null
  content: |
    ID,Dose,Toxicity,Best response,PK sample collected,Alcohol use,Albumin level,Cohort label
    P01,10,N,SD,Y,Occasional,33,Cohort 1
    P02,10,N,PD,Y,None,33,Cohort 1
    P03,10,Y,SD,Y,Weekly,41,Cohort 1
    P04,10,N,SD,N,Weekly,46,Cohort 2
    P05,10,Y,PR,Y,None,38,Cohort 2
    P06,10,N,PR,N,Weekly,47,Cohort 2
    P07,10,N,PD,Y,Weekly,40,Cohort 3
    P08,10,N,SD,N,None,33,Cohort 3
    P09,10,N,SD,N,Occasional,37,Cohort 3
    P10,20,N,SD,Y,None,35,Cohort 4
    P11,20,N,PR,Y,Occasional,34,Cohort 4
    P12,20,N,PD,Y,None,38,Cohort 4
- outcomes: 1TEN 1NEN 2NNN 3NTE
  as_of: null
  content: |
    Patient,Level,Creatinine,DLT,BRAF V600E,Response
    101-001,1,95,Yes,Positive,SD
    101-002,1,97,No,Positive,PR
    101-003,1,69,No,Negative,SD
    101-004,1,95,No,Positive,SD
    101-005,1,102,No,Negative,PR
    101-006,1,63,No,Negative,SD
    101-007,2,78,No,Negative,SD
    101-008,2,76,No,Negative,SD
    101-009,2,50,No,Negative,PD
    101-010,3,111,No,Negative,PD
    101-011,3,61,Yes,Negative,PD
    101-012,3,77,No,Negative,PR
- outcomes: 1BNT 1NEN 2NNN 2NNE
  as_of: null
  content: |
    Patient,Dose (mg),Toxicity,Response,C1D1,AEACN,Response confirmed on
    101-001,10,1,PR,2022-09-25,NOT APPLICABLE,2022-12-20
    101-002,10,0,PD,2022-10-02,NOT APPLICABLE,
    101-003,10,1,SD,2022-10-05,NOT APPLICABLE,
    101-004,10,0,SD,2022-11-17,NOT APPLICABLE,
    101-005,10,0,CR,2022-11-24,NOT APPLICABLE,2023-02-18
    101-006,10,0,SD,2022-11-28,DOSE NOT CHANGED,
    101-007,20,0,PD,2023-01-01,DOSE NOT CHANGED,
    101-008,20,0,PD,2023-01-06,NOT APPLICABLE,
    101-009,20,0,PD,2023-01-09,NOT APPLICABLE,
    101-010,20,0,SD,2023-02-19,DOSE NOT CHANGED,
    101-011,20,0,SD,2023-02-24,NOT APPLICABLE,
    101-012,20,0,PR,2023-02-26,NOT APPLICABLE,2023-05-22
- outcomes: 1NEN 1NNN 2NNB 2NNE
  as_of: '2025-10-20'
  content: |
    Dose escalation data export;;;;;;
    Subject;Dose (mg);DLT;Best response;TRTSDT;コホート;Stools per day
    P01;10;No;PD;2022-09-26;コホート1;2
    P02;10;No;PR;2022-09-30;コホート1;3
    P03;10;No;PD;2022-10-02;コホート1;4
    P04;10;No;SD;2022-11-11;コホート2;2
    P05;10;No;PD;2022-11-18;コホート2;1
    P06;10;No;SD;2022-11-21;コホート2;2
    P07;20;No;PD;2022-12-29;コホート3;4
    P08;20;No;PD;2022-12-31;コホート3;2
    P09;20;Yes;PR;2023-01-04;コホート3;4
    P10;20;No;PD;2023-02-15;コホート4;4
    P11;20;No;SD;2023-02-21;コホート4;3
    P12;20;No;PR;2023-02-28;コホート4;3
- outcomes: 1ENN 2NTN 2BNT 1NNE
  as_of: '2025-10-20'
  content: |
    USUBJID,排便回数,Last known alive,Level,Toxicity,Best response,First dose date
    TS101-01-001,1日1回,2023-09-20,1,N,CR,2023-02-13
    TS101-01-002,1日1回,2023-10-08,1,N,PD,2023-02-14
    TS101-01-003,1日2回,2023-10-08,1,N,SD,2023-02-19
    TS101-01-004,2日に1回,2023-11-28,2,N,PD,2023-04-09
    TS101-01-005,1日1回,2023-11-20,2,Y,SD,2023-04-12
    TS101-01-006,1日1回,2023-11-08,2,N,SD,2023-04-15
    TS101-01-007,2日に1回,2024-01-13,2,Y,PR,2023-06-02
    TS101-01-008,2日に1回,2023-12-29,2,N,SD,2023-06-09
    TS101-01-009,1日1回,2024-01-05,2,Y,SD,2023-06-11
    TS101-01-010,1日1回,2024-02-13,1,N,SD,2023-07-18
    TS101-01-011,1日2回,2024-02-20,1,N,PD,2023-07-20
    TS101-01-012,2日に1回,2024-03-13,1,N,PR,2023-07-25
- outcomes: 1NNN 2NEE 3EBN 3NNN
  as_of: null
  content: |
    Patient,Dose,Toxicity,Best response,TRTSDT,CRF status,AE end date
    1,10,N,SD,2023-04-28,In progress,2023-06-01
    2,10,N,PD,2023-04-29,Signed,2023-06-14
    3,10,N,PD,2023-05-03,Locked,2023-06-11
    4,20,N,PD,2023-06-14,Locked,
    5,20,N,CR,2023-06-16,Signed,2023-07-30
    6,20,N,CR,2023-06-18,In progress,2023-07-12
    7,40,N,CR,2023-07-26,Locked,2023-08-29
    8,40,Y,PR,2023-07-31,In progress,
    9,40,N,SD,2023-08-01,Frozen,2023-09-19
    10,40,N,PD,2023-09-14,Locked,
    11,40,N,PD,2023-09-19,In progress,
    12,40,N,PD,2023-09-24,Frozen,
- outcomes: 1NEE 2NNN 2NNT 2NNN
  as_of: null
  content: |
    Subject,ECOG,DTHDT,DTHCAUS,Dose (mg),Toxicity,Response,C1D1
    101-001,0,2024-05-04,MALIGNANT NEOPLASM,10,0,PD,2023-09-10
    101-002,0,,,10,0,CR,2023-09-14
    101-003,0,2024-05-03,MALIGNANT NEOPLASM,10,0,PR,2023-09-15
    101-004,1,,,20,0,SD,2023-10-27
    101-005,0,,,20,0,SD,2023-10-30
    101-006,1,,,20,0,SD,2023-11-02
    101-007,0,,,20,0,PD,2023-12-22
    101-008,0,,,20,0,PD,2023-12-26
    101-009,1,2024-07-22,MALIGNANT NEOPLASM,20,1,SD,2023-12-29
    101-010,1,,,20,0,SD,2024-02-11
    101-011,1,,,20,0,PD,2024-02-15
    101-012,1,2024-09-29,MALIGNANT NEOPLASM,20,0,PD,2024-02-22
- outcomes: 1NNB 1NNN 2NNN 3NNE
  as_of: '2025-10-20'
  content: |
    ID,Level,Toxicity,BOR,TRTSDT,Days since last prior therapy,BMIBL
    101-001,1,0,SD,2023-05-12,45,20.2
    101-002,1,0,SD,2023-05-15,22,18.9
    101-003,1,1,PR,2023-05-19,152,24.3
    101-004,1,0,SD,2023-07-05,57,23.6
    101-005,1,0,SD,2023-07-07,131,27.6
    101-006,1,0,PD,2023-07-14,58,25.9
    101-007,2,0,PD,2023-08-21,114,22.5
    101-008,2,0,SD,2023-08-23,116,23.4
    101-009,2,0,SD,2023-08-28,63,24.9
    101-010,3,0,PD,2023-10-01,46,31.0
    101-011,3,0,SD,2023-10-05,135,24.0
    101-012,3,0,PR,2023-10-10,114,27.8
- outcomes: 1ENN 2NNN 3ENN 4NNN
  as_of: '2025-10-20'
  content: |
    Patient,Dose,DLT,BOR,First dose date,Last radiotherapy date,Rash onset day,Vitamin D frequency
    S001,10,N,PR,2023-02-02,2022-09-12,15,monthly
    S002,10,N,SD,2023-02-07,2022-11-01,,monthly
    S003,10,N,PD,2023-02-13,2022-05-29,,weekly
    S004,20,N,SD,2023-03-21,,32,weekly
    S005,20,N,SD,2023-03-24,,,daily
    S006,20,N,SD,2023-03-27,2023-01-07,7,weekly
    S007,40,N,PR,2023-05-04,,33,weekly
    S008,40,N,PD,2023-05-08,2022-10-12,3,weekly
    S009,40,N,PD,2023-05-13,2022-10-16,11,daily
    S010,80,N,SD,2023-06-25,,11,daily
    S011,80,N,SD,2023-07-01,2023-04-02,,monthly
    S012,80,N,SD,2023-07-04,2022-12-29,,monthly
- outcomes: 1NNN 2NNT 2ENN 3NNT 3NNN
  as_of: '2025-10-20'
  content: |
    ID,C1D1,Dose (mg),DLT,BOR,Survival status
    101-001,2023-04-24,10,N,SD,Died on day 206
    101-002,2023-05-01,10,N,SD,Alive
    101-003,2023-05-08,10,N,PD,Alive
    101-004,2023-06-19,20,N,PD,Alive
    101-005,2023-06-29,20,N,PD,Alive
    101-006,2023-07-04,20,Y,PD,Died on day 176
    101-007,2023-08-23,20,N,PR,Alive
    101-008,2023-08-28,20,N,PD,Alive
    101-009,2023-09-05,20,N,PD,Died on day 223
    101-010,2023-10-30,40,N,SD,Alive
    101-011,2023-11-09,40,N,SD,Alive
    101-012,2023-11-16,40,Y,PD,Died on day 216
    101-013,2024-01-08,40,N,SD,Alive
    101-014,2024-01-15,40,N,SD,Alive
    101-015,2024-01-24,40,N,PD,Alive
- outcomes: 1ENE 2NEB 2ENB 2NNE 3NNE
  as_of: null
  content: |
    USUBJID;Dose;Toxicity;Best response;TRTSDT;Follow-up days;Comments;Eye exam date
    TS101-01-001;10;0;PR;2023-06-18;206;Scan moved by 2 days;2023-07-24
    TS101-01-002;10;0;PD;2023-06-22;219;Seen weekly by dietitian;2023-07-30
    TS101-01-003;10;0;CR;2023-06-28;217;Seen weekly by dietitian;2023-08-27
    TS101-01-004;20;0;PD;2023-08-08;232;Scan moved by 2 days;2023-09-29
    TS101-01-005;20;0;PR;2023-08-09;236;Stopped smoking 3 weeks ago;2023-10-03
    TS101-01-006;20;1;CR;2023-08-14;222;Seen weekly by dietitian;2023-09-05
    TS101-01-007;20;0;PR;2023-10-01;215;Prefers morning visits;2023-11-14
    TS101-01-008;20;0;SD;2023-10-07;230;Prefers morning visits;2023-10-31
    TS101-01-009;20;1;PR;2023-10-09;205;Scan moved by 2 days;2023-12-02
    TS101-01-010;20;0;PD;2023-11-23;216;Seen weekly by dietitian;2023-12-15
    TS101-01-011;20;0;SD;2023-11-25;238;Scan moved by 2 days;2024-01-15
    TS101-01-012;20;0;PR;2023-11-27;235;Prefers morning visits;2023-12-23
    TS101-01-013;40;0;PD;2024-01-02;207;Prefers morning visits;2024-02-27
    TS101-01-014;40;0;SD;2024-01-09;204;Prefers morning visits;2024-02-06
    TS101-01-015;40;0;PR;2024-01-16;223;Seen weekly by dietitian;2024-02-24
- outcomes: 1NNN 2ENT 2NNN 3ETT 2NEE
  as_of: null
  content: |
    Patient,Paracentesis frequency,Tumour assessment interval (weeks),Level,DLT,BOR,First dose date
    1,monthly,6,1,N,PD,2022-10-06
    2,monthly,8,1,N,PD,2022-10-13
    3,none,6,1,N,SD,2022-10-15
    4,monthly,8,2,N,PR,2022-11-24
    5,none,8,2,N,PD,2022-11-27
    6,monthly,8,2,Y,PD,2022-11-28
    7,monthly,6,2,N,PD,2023-01-05
    8,monthly,8,2,N,PD,2023-01-08
    9,monthly,8,2,N,PD,2023-01-12
    10,monthly,8,3,N,CR,2023-03-04
    11,monthly,6,3,Y,SD,2023-03-05
    12,monthly,8,3,Y,SD,2023-03-07
    13,none,8,2,N,SD,2023-04-14
    14,monthly,6,2,N,PR,2023-04-20
    15,monthly,6,2,N,PR,2023-04-27
- outcomes: 1ENN 2NNE 3BET 2TNE 2NNE
  as_of: null
  content: |
    USUBJID,Level,DLT,BOR,C1D1,ECG date,HER2 status
    TS101-01-001,1,No,PR,2022-11-11,2022-11-17,Positive
    TS101-01-002,1,No,SD,2022-11-12,2022-11-16,Positive
    TS101-01-003,1,No,PD,2022-11-19,2022-12-03,Negative
    TS101-01-004,2,No,PD,2022-12-22,2022-12-24,Unknown
    TS101-01-005,2,No,SD,2022-12-27,2022-12-28,Negative
    TS101-01-006,2,No,PR,2022-12-29,2023-01-12,Negative
    TS101-01-007,3,Yes,PR,2023-02-10,2023-02-10,Unknown
    TS101-01-008,3,No,PR,2023-02-12,2023-02-12,Negative
    TS101-01-009,3,Yes,PD,2023-02-13,2023-02-16,Unknown
    TS101-01-010,2,Yes,PD,2023-03-26,2023-04-01,Negative
    TS101-01-011,2,No,PD,2023-03-28,2023-04-06,Unknown
    TS101-01-012,2,No,CR,2023-03-31,2023-04-15,Positive
    TS101-01-013,2,No,PD,2023-05-09,2023-05-14,Positive
    TS101-01-014,2,No,PD,2023-05-12,2023-05-14,Positive
    TS101-01-015,2,No,CR,2023-05-16,2023-05-26,Positive
- outcomes: 1ENN 2TBN 1ENE 2NEE 3ENN
  as_of: null
  content: |
    Subject,Dose (mg),Toxicity,BOR,Comments,Time to response (weeks),Smoking (pack-years)
    101-001,10,N,CR,Seen weekly by dietitian,7.3,40
    101-002,10,N,SD,,,22
    101-003,10,N,PD,,,29
    101-004,20,Y,PD,Prefers morning visits,,3
    101-005,20,Y,PR,Stopped smoking 3 weeks ago,7.7,30
    101-006,20,N,PD,Scan moved by 2 days,,34
    101-007,10,N,PR,Seen weekly by dietitian,4.7,29
    101-008,10,N,SD,Prefers morning visits,,7
    101-009,10,N,PR,,4.6,20
    101-010,20,N,PD,Seen weekly by dietitian,,42
    101-011,20,N,PR,Seen weekly by dietitian,4.3,36
    101-012,20,N,PR,Seen weekly by dietitian,5.0,28
    101-013,40,N,CR,,4.3,23
    101-014,40,N,PD,Scan moved by 2 days,,3
    101-015,40,N,SD,Scan moved by 2 days,,16
- outcomes: 1NEE 2NNN 3NEE 4NEE 4EEE
  as_of: '2025-10-20'
  content: |
    USUBJID,Dose (mg),DLT,Best response,TRTSDT,Washout (days)
    TS101-01-001,10,N,PD,2022-12-17,36
    TS101-01-002,10,N,CR,2022-12-21,53
    TS101-01-003,10,N,CR,2022-12-22,53
    TS101-01-004,20,N,PD,2023-02-03,37
    TS101-01-005,20,N,PD,2023-02-04,58
    TS101-01-006,20,N,SD,2023-02-11,60
    TS101-01-007,40,N,PD,2023-03-19,52
    TS101-01-008,40,N,CR,2023-03-20,56
    TS101-01-009,40,N,PR,2023-03-22,44
    TS101-01-010,80,N,PD,2023-05-01,53
    TS101-01-011,80,N,PR,2023-05-05,54
    TS101-01-012,80,N,PR,2023-05-09,25
    TS101-01-013,80,N,PR,2023-06-17,35
    TS101-01-014,80,N,PR,2023-06-18,45
    TS101-01-015,80,N,PR,2023-06-21,45
- outcomes: 1NNN 2ETN 2ENE 3EEE 4NEN
  as_of: null
  content: |
    USUBJID,Dose,DLT,Best response,TRTSDT,Planned dose (mg),Weight (kg),Treatment duration (weeks)
    TS101-01-001,10,No,SD,2023-08-06,10,75.3,20.9
    TS101-01-002,10,No,SD,2023-08-10,10,76.2,20.7
    TS101-01-003,10,No,SD,2023-08-16,10,74.2,22.9
    TS101-01-004,20,No,PR,2023-09-21,20,73.4,24.0
    TS101-01-005,20,Yes,SD,2023-09-26,20,53.6,23.6
    TS101-01-006,20,No,SD,2023-09-28,20,65.7,23.3
    TS101-01-007,20,No,PR,2023-11-02,20,81.0,20.0
    TS101-01-008,20,No,SD,2023-11-04,20,63.0,21.9
    TS101-01-009,20,No,PR,2023-11-07,20,69.6,23.3
    TS101-01-010,40,No,CR,2023-12-22,40,51.1,20.1
    TS101-01-011,40,No,PR,2023-12-27,40,56.2,21.0
    TS101-01-012,40,No,CR,2023-12-29,40,68.3,20.7
    TS101-01-013,80,No,SD,2024-02-08,80,81.6,21.6
    TS101-01-014,80,No,PR,2024-02-12,80,63.3,23.6
    TS101-01-015,80,No,SD,2024-02-15,80,91.0,20.0
- outcomes: 1NNN 2NNN 3ENE 4NEE 5NNN
  as_of: null
  content: |
    USUBJID,Level,Toxicity,BOR,First dose date,QoL questionnaire
    TS101-01-001,1,0,PD,2022-12-09,Missed
    TS101-01-002,1,0,PD,2022-12-12,Missed
    TS101-01-003,1,0,SD,2022-12-15,Partial
    TS101-01-004,2,0,SD,2023-01-28,Partial
    TS101-01-005,2,0,SD,2023-01-30,Completed
    TS101-01-006,2,0,SD,2023-01-31,Partial
    TS101-01-007,3,0,PR,2023-03-23,Missed
    TS101-01-008,3,0,PD,2023-03-26,Partial
    TS101-01-009,3,0,PR,2023-03-30,Missed
    TS101-01-010,4,0,SD,2023-05-17,Partial
    TS101-01-011,4,0,CR,2023-05-21,Partial
    TS101-01-012,4,0,PR,2023-05-25,Completed
    TS101-01-013,5,0,SD,2023-07-04,Partial
    TS101-01-014,5,0,SD,2023-07-08,Partial
    TS101-01-015,5,0,PD,2023-07-09,Partial
