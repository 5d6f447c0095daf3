# Made-up exports that 655a559 read rightly, with 228 harmless columns between them.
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
- outcomes: 1ENN 2NEN 3BTE 2NNN
  as_of: null
  content: |
    Subject,Level,DLT,Best response,Last prior regimen,QTcF (ms),Cohort label
    101-001,1,N,CR,Pembrolizumab,400,Cohort 1
    101-002,1,N,PD,FOLFOX,431,Cohort 1
    101-003,1,N,PD,Carboplatin/paclitaxel,448,Cohort 1
    101-004,2,N,SD,FOLFOX,391,Cohort 2
    101-005,2,N,PR,FOLFOX,428,Cohort 2
    101-006,2,N,PD,Carboplatin/paclitaxel,395,Cohort 2
    101-007,3,Y,PR,Carboplatin/paclitaxel,391,Cohort 3
    101-008,3,Y,SD,Docetaxel,421,Cohort 3
    101-009,3,N,PR,Carboplatin/paclitaxel,441,Cohort 3
    101-010,2,N,SD,Carboplatin/paclitaxel,446,Cohort 4
    101-011,2,N,PD,FOLFOX,448,Cohort 4
    101-012,2,N,PD,Docetaxel,440,Cohort 4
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
- outcomes: 1NEN
  as_of: null
  content: |
    USUBJID,First dose date,Age,CA-125,Level,HER2 IHC,Diagnóstico,Toxicity,BOR
    TS101-001-001,2023-01-30,51,720,1,1+,Cáncer de pulmón,No,SD
    TS101-001-002,2023-02-08,51,32,1,1+,Cáncer de mama,No,PR
    TS101-001-003,2023-02-13,36,369,1,0,Melanoma,No,SD
- outcomes: 1TNN
  as_of: '2025-10-20'
  content: |
    Patient,Ctrough,First dose date,BMIBL,Dose,Toxicity,HEIGHTBL,Best response
    1,21.1,2023-06-26,27.4,10,1,151.9,PD
    2,10.0,2023-07-04,24.7,10,0,164.9,SD
    3,18.2,2023-07-12,24.3,10,0,175.8,SD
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
- outcomes: 1NNN 2NNE 3ETN 3NEN
  as_of: '2025-10-20'
  content: |
    USUBJID,TRTSDT,Dose (mg),DLT,Best response,最終投与日,Dosing frequency,Platelets,SITEID,LDH
    TS101-001-001,2023-10-18,10,N,SD,2024-03-27,QD,382,205,207
    TS101-001-002,2023-10-23,10,N,PD,2024-03-24,QD,391,101,228
    TS101-001-003,2023-11-01,10,N,SD,2024-04-08,QD,150,101,153
    TS101-001-004,2023-12-19,20,N,PD,2024-04-22,QD,270,102,199
    TS101-001-005,2023-12-26,20,N,PD,2024-05-22,QD,171,102,153
    TS101-001-006,2024-01-01,20,N,PR,2024-06-16,QD,392,102,328
    TS101-001-007,2024-02-28,40,N,PR,2024-05-27,QD,412,102,282
    TS101-001-008,2024-03-06,40,Y,PD,2024-06-22,QD,343,102,252
    TS101-001-009,2024-03-11,40,N,PD,2024-08-16,QD,114,102,426
    TS101-001-010,2024-04-24,40,N,PD,2024-08-29,QD,266,101,219
    TS101-001-011,2024-05-02,40,N,CR,2024-09-15,QD,316,102,191
    TS101-001-012,2024-05-08,40,N,SD,2024-08-01,QD,407,205,226
- outcomes: 1NNN 2EEN 3BTN 2NNE
  as_of: null
  content: |
    Subject,Dose,DLT,Liver metastases,Response,Gender
    1,10,0,No,0,Female
    2,10,0,No,0,Male
    3,10,0,Yes,0,Male
    4,20,0,Yes,1,Male
    5,20,0,Yes,1,Female
    6,20,0,No,0,Male
    7,40,1,No,1,Female
    8,40,1,Yes,0,Female
    9,40,0,No,0,Female
    10,20,0,Yes,0,Female
    11,20,0,No,0,Male
    12,20,0,Yes,1,Male
- outcomes: 1NNN 2ENN 3TTE 2NNE 3NNE
  as_of: null
  content: |
    USUBJID,Dose,CrCl (mL/min),Toxicity,Number of grade 1-2 AEs,Best response,Form status
    TS101-001-001,10,85,No,0,SD,Locked
    TS101-001-002,10,98,No,5,SD,Complete
    TS101-001-003,10,60,No,0,PD,Complete
    TS101-001-004,20,86,No,5,PR,Complete
    TS101-001-005,20,111,No,6,SD,Complete
    TS101-001-006,20,96,No,3,SD,Complete
    TS101-001-007,40,125,Yes,3,SD,Locked
    TS101-001-008,40,75,Yes,2,PD,Complete
    TS101-001-009,40,77,No,1,PR,Complete
    TS101-001-010,20,125,No,2,SD,Signed
    TS101-001-011,20,88,No,6,SD,Complete
    TS101-001-012,20,92,No,4,PR,Complete
    TS101-001-013,40,120,No,1,PD,Locked
    TS101-001-014,40,120,No,5,PD,Locked
    TS101-001-015,40,85,No,6,PR,Signed
- outcomes: 1NNN 2ENE 3NNT 3TEN 3ENN
  as_of: null
  content: |
    Patient,First dose date,Dose,Toxicity,Response,Optional biopsy consent,AGEGR1,Begleitmedikation,Cohort label
    1,2023-10-02,10,N,SD,Yes,>=65,keine,Cohort 1
    2,2023-10-10,10,N,SD,Yes,>=65,Pantoprazol 1x täglich,Cohort 1
    3,2023-10-16,10,N,SD,Yes,>=65,keine,Cohort 1
    4,2023-12-14,20,N,CR,Yes,>=65,keine,Cohort 2
    5,2023-12-21,20,N,PD,Yes,>=65,keine,Cohort 2
    6,2023-12-28,20,N,PR,Yes,>=65,keine,Cohort 2
    7,2024-02-06,40,N,SD,No,<65,Ramipril 5 mg,Cohort 3
    8,2024-02-13,40,N,SD,No,>=65,Pantoprazol 1x täglich,Cohort 3
    9,2024-02-19,40,Y,SD,No,>=65,Pantoprazol 1x täglich,Cohort 3
    10,2024-04-09,40,Y,PD,No,>=65,Pantoprazol 1x täglich,Cohort 4
    11,2024-04-16,40,N,CR,No,<65,Ramipril 5 mg,Cohort 4
    12,2024-04-22,40,N,PD,No,<65,Pantoprazol 1x täglich,Cohort 4
    13,2024-06-06,40,N,PR,Yes,<65,Ramipril 5 mg,Cohort 5
    14,2024-06-13,40,N,PD,Yes,>=65,Pantoprazol 1x täglich,Cohort 5
    15,2024-06-19,40,N,PD,Yes,>=65,keine,Cohort 5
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
- outcomes: 1TNN 1NNN
  as_of: null
  content: |
    ID,Dose (mg),CMTRT,施設名,Toxicity,BOR,Height (cm),Screening date,CTCAE version
    S001,10,RAMIPRIL,施設B,Y,SD,159,2023-07-26,5.0
    S002,10,RAMIPRIL,施設B,N,SD,186,2023-08-03,5.0
    S003,10,LEVOTHYROXINE,施設B,N,PD,168,2023-08-10,5.0
    S004,10,RAMIPRIL,施設B,N,PD,165,2023-09-19,5.0
    S005,10,RAMIPRIL,施設A,N,PD,187,2023-09-29,5.0
    S006,10,LEVOTHYROXINE,施設B,N,SD,180,2023-10-05,5.0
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
- outcomes: 1NNT 1ENN 2ENN
  as_of: '2025-10-20'
  content: |
    USUBJID,C1D1,Dose,DLT,BOR,Months since diagnosis,Prüfzentrum
    TS101-001-001,2023-07-20,10,No,PD,72,Essen
    TS101-001-002,2023-07-27,10,No,PD,86,Essen
    TS101-001-003,2023-08-03,10,Yes,PD,65,Köln
    TS101-001-004,2023-09-21,10,No,CR,74,Essen
    TS101-001-005,2023-09-26,10,No,PD,39,Essen
    TS101-001-006,2023-10-05,10,No,SD,63,Köln
    TS101-001-007,2023-11-29,20,No,PR,86,München
    TS101-001-008,2023-12-07,20,No,PD,60,Köln
    TS101-001-009,2023-12-14,20,No,PD,44,München
- outcomes: 1NNT 1NBN 1NEE
  as_of: null
  content: |
    USUBJID,Dose (mg),DLT,Best response,Hemoglobin (g/dL),Row GUID
    TS101-001-001,10,No,SD,13.9,17489c9c-85ab-16eb-171e-f222d675d662
    TS101-001-002,10,No,PD,11.0,077ed66a-3d71-44c2-f2a0-a758fc38e145
    TS101-001-003,10,Yes,SD,10.3,afff1117-8999-36f8-7f6b-d1b9076b48f0
    TS101-001-004,10,No,SD,13.5,47609218-9fa8-6bcf-d2cd-1850db4680ce
    TS101-001-005,10,Yes,PR,11.7,f5065c9c-e728-eed2-8ef7-1d8d6bf46925
    TS101-001-006,10,No,PD,10.7,9c7a6cd5-6ecf-fdb7-a4e5-0085fad91668
    TS101-001-007,10,No,PD,12.9,84c1c5e0-f037-d238-82a6-f82d6c328335
    TS101-001-008,10,No,PR,11.6,7c31719f-086e-c2f9-c458-447302e87609
    TS101-001-009,10,No,PR,11.9,dd6513b2-7299-4d27-eacc-a5a8ef31afc0
- outcomes: 1NNT 1ENN 2TNN
  as_of: '2025-10-20'
  content: |
    Subject,First dose date,Dose,DLT,BOR,Cycles completed,CL/F (L/h),Nausea (CTCAE grade),Last dose date,RecordId
    1,2023-04-10,10,N,SD,3,9.9,0,2023-07-04,50017
    2,2023-04-18,10,N,PD,4,8.8,1,2023-08-10,50034
    3,2023-04-26,10,Y,SD,4,18.8,0,2023-09-09,50051
    4,2023-06-20,10,N,PR,5,22.7,1,2023-11-12,50068
    5,2023-06-26,10,N,PD,4,18.2,0,2023-11-05,50085
    6,2023-07-06,10,N,PD,5,16.4,0,2023-12-11,50102
    7,2023-08-14,20,Y,SD,6,6.4,2,2024-01-30,50119
    8,2023-08-24,20,N,PD,3,23.6,0,2023-11-23,50136
    9,2023-08-31,20,N,PD,3,6.4,0,2023-11-23,50153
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
- outcomes: 1NNN 2ENN 3NNN 4ENN
  as_of: '2025-10-20'
  content: |
    Subject,C1D1,Dose (mg),DLT,Response,BRAF V600E,Site,CYP2D6 phenotype,Concomitant medication
    S001,2023-01-25,10,N,N,Negative,Site 02,EM,Amlodipine
    S002,2023-02-01,10,N,N,Negative,Site 01,EM,Metformin
    S003,2023-02-06,10,N,N,Negative,Site 03,PM,Omeprazole
    S004,2023-04-05,20,N,Y,Negative,Site 01,EM,Amlodipine
    S005,2023-04-11,20,N,N,Positive,Site 01,IM,None
    S006,2023-04-19,20,N,N,Positive,Site 03,IM,Omeprazole
    S007,2023-05-30,40,N,N,Positive,Site 01,PM,Omeprazole
    S008,2023-06-06,40,N,N,Positive,Site 01,UM,Metformin
    S009,2023-06-15,40,N,N,Negative,Site 01,IM,Amlodipine
    S010,2023-08-10,80,N,Y,Positive,Site 01,EM,Metformin
    S011,2023-08-16,80,N,N,Positive,Site 01,UM,Omeprazole
    S012,2023-08-21,80,N,N,Negative,Site 02,UM,None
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
