"""Words that show what a column or a remark is about. Each pattern is for `folded` text.

But for the stages' names, they only decide between a refusal and a note.
"""

OUTCOME = r"dlt|tox|toss|respon|efficac|repons|ansprech|respuest|rispost|outcome|毒性|奏効"
GRADE = (
    r"grad|ctcae|worst|\bmax|highest|sever|schwere|score|toxgr|\bgr?\b|\b0 [45]\b|stopi|グレード|级"
)
NEGATION = (
    r"\b(free|without|absence|absent|non|not|frei|kein\w*|ohne|sans|sin|invers\w*|revers\w*)\b"
)
SITE = r"\bsite|cent(er|re|ro)|zentrum|hospital|klinik|institution|access group"
# What a patient brought to the trial, or what is recorded of everyone.
BACKGROUND = (
    rf"{SITE}|\b(age|agegr\w*|ageu|alter|edad|eta|sexe?o?n?|sesso|gender|geschlecht|male|female|"
    r"race|racen|ethnic\w*|country|region|ecog\w*|kps|karnofsky|performance|ps|bmi|bsa|weight|"
    r"gewicht|poids|peso|height|smok\w*|raucher|fumeur|prior\w*|previous|pretreated|lines?|history|"
    r"baseline|birth|dob|brth\w*|born|geburt\w*|naissance|diagnos\w*|histolog\w*|tumou?r|cancer|"
    r"disease|metasta\w*|\w*marker\w*|mutat\w*|mutant|[kn]ras|egfr|braf|brca|her2|pd ?l1|diabet\w*|"
    r"hypertens\w*|comorbid\w*|biopsy|pk|auc|cmax|initials|investigator|physician|sae|serious|"
    r"sdv|verified|signed|fasted|fed|alt|ast|ldh|creatinine|albumin|platelets|ha?emoglobin)\b|"
    r"性別|性别|年齢|年龄|体重|施設|中心|診断|诊断"
)
NO_BEARING = r"\bpk\b|\bdth|death|died|\beo[st]stt"  # although they sound as if they had one
OTHER_MEDICINES = r"con ?med|concom|^cm(trt|dos|route)"
# Flags that leave everyone in when all say yes, or when all say no.
TAKING_PART = r"consent|eligib|enrol|record ?active|\b(itt|fas|enrl|rand|pprot|pk)fl\b"
MISHAP = r"withdr|drop|exclu|replac|discont|deviation|screen fail|\bdth|death|died|dead|reduc|lost"
WINDOW = (
    r"window|period|pending|ongoing|open(?!ia)|complet|closed|finish|follow|observ|cycle|fenster|"
    r"offen|laufend|abgeschl|fenetre|en cours|termin|ventana|finestra"
)
WHO_COUNTS = (
    rf"eval|auswert|valuta|includ|analys|\bcount|valid|treated|dosed|active|\buse\b|{MISHAP}|"
    rf"{WINDOW}|fl$"
)
LATER_DATE = (
    r"birth|\bdob|brth|geburt|naissance|diagnos|death|\bdth|last|\blst|\bend\b|\w{3}edtm?\b|"
    r"\beo[st]|"
    r"scan|assess|respon|progress|onset|\bdlt|\bae|cut|updat|modif|export|extract|entered|entry|"
    r"follow|discont|withdr|biopsy"
)
ORDER = r"order|\bseq|rank|reihenfolge|ordre|orden|cohort|kohorte|coorte|random|enrol|\bday\b"
COHORT = r"^(dose )?(cohort|kohorte|cohorte|coorte)n?( (no|nr|number|id))?$"
IDENTIFIER = r"\bpa[tc]|\bsu[bj]|\brecord|\bname\b|\bid\b|\bmrn\b|\bcase\b|screening n"
COUNT = (
    r"\b(n|num\w*|count|total|freq\w*|anzahl|nombre|patient\w+|pts|subjects|treated|enrolled|"
    r"evaluable)\b"
)
GROUP = (
    r"\b(study\w*|trial|protocol|\w*arm\w*|part|phase|schedule|regimen|group|drug|agent|treatment|"
    r"trt\w*|param\w*|population|bras|studie|route|combination)\b"
)
VISIT_HEADING = (
    r"visit|\bevent|timepoint|time point|^(cycle|zyklus|ciclo|week|besuch)( no| number)?$|"
    r"repeat inst"
)
VISIT = (
    r"(cycle|zyklus|ciclo|cure|visite?|visita|week|woche|semaine|month|day|"
    r"[cvw]) ?\d+( ?d(ay)? ?\d+)?( arm \d)?|baseline|screening"
)
TIME_FOLLOWED = (
    r"follow|since|\bdays\b|\bweeks\b|\btage|wochen|jours|semaines|\bdias\b|giorni|observ|trtdur"
)
DOSE = r"dos[ei]|\bmg\b|\btrt"
GIVEN = r"actual|given|received|taken|administ|dosea|trt0?1?a"
REMARKS = r"comment|note|remark|備考|备注"
OF_TESTS = r"scan|imag|assess|visit|sampl|\becg"
OF_ENTRY = r"creat|\bsave|entered|entry|timestamp|record"
# A column under such a heading is taken for what it says, whatever the pattern of its values.
UNDERSTOOD = "|".join(
    (BACKGROUND, NO_BEARING, OTHER_MEDICINES, REMARKS, OUTCOME, GRADE, OF_TESTS, r"\bs?ae\b")
)
PLAIN_REMARK = (
    r"([01ynjf]|yes|no|true|false|dlts?|any|in|binary|cycle|day|\d+ ?d(ays)?|flag|and|or| )*"
)
SHARE_TAKEN = r"intensity|complian|adheren|\brdi\b|percent|\bpct"
# In the order of the engine's stages. These alone are read, and only where the study has stages.
STAGES = (r"\bescalation", r"back ?fill", r"expansion|randomi[sz]")
# What a remark may say of one patient.
LEFT_OUT = (
    r"(\bnot|\bnon|\bno|\bnicht|\bnao|\bun|\bin)( be| dlt| yet)? ?(evalua|auswertbar|valutabil|"
    r"avaliavel)|"
    r"(not|never) (yet )?(dosed|treated|count)|screen(ing)? fail|exclu|ausgeschl|duplicate|"
    r"failed screening|^(archived|deleted)$|in error|test patient|placebo|"
    r"replaced|ersetzt|remplace|評価不能|不可评"
)
LEFT_EARLY = (
    r"withdr[ea]w|drop(ped)? ?out|lost to|abgebrochen|abbruch|retrait|perdu de vue|retirad|"
    r"ritirat|missed \d* ?doses|^(ne|lost)$"
)
UNFINISHED = (
    r"(window|period) (is )?(still )?(open|ongoing|not|incomplete)|in (the )?(dlt )?window|so far|"
    r"under (observation|review)|(under|awaiting) adjudication|dlt (\w+ )?(pending|ongoing)|"
    r"still in cycle 1|bisher|"
    r"^(pending|awaited|incomplete|ausstehend|en attente|pendiente)$"
)
STILL_ON = r"^(ongoing|in progress|open|laufend|offen|en cours|en curso|in corso)$"
ON = r"^(ongoing|on (study|treatment))$"
OFF = r"^(discontinued|off (study|treatment))$"
DLT_MENTION = r"\bdlts?\b|dose limiting"
DLT_DENIAL = (
    r"\b(no|not|non|without|kein\w*|pas|sin|never)\b( \w+){0,3} (dlt|dose lim)|dlt (0|n$|free|no|"
    r"none|"
    r"window|period|eval|obs|assess)"
)
# Rows that are no patient.
TOTAL = (
    r"((grand |sub ?)?totals?|totale|sum|summe|gesamt|(gesamt)?ergebnis|合計|合计)"
    r"( n \d+| patients| subjects| dlts?)?|sub ?total .*"
)
END_OF_FILE = (
    r"eof|end( of (the )?(file|report|listing|data|export))?|\d+ rows?( selected| affected)?"
)
SCREEN_FAILURE = (
    r"screen(ing)? ?fail\w*|scrnfail|failed screening|(not|never) (enrolled|dosed|treated)$"
)
# What ends a patient's follow-up, or only the treatment.
DEATH = r"\bdth|death|died|\bdod\b|passed away|\btod|sterbe|storben|\bdeces|fallec"
ENDING = (
    rf"{DEATH}|withdr|\bwd\b|discont|drop|lost|ltfu|\boff\b|\beos|\brfp?en|abbruch|"
    r"(end of|last) (study|follow|contact)|(study|follow up) end|survival|\bos\b|^status date"
)
LAST_DOSE = (
    r"last (\w+ )?dos|\beot|trt?\d*edt|trtdur|xendt|expos|(on|of) (study )?(treat|therap|drug)|"
    r"(treat\w*|therapy|drug|dosing) (stop|dur|end)|^stop|stopped|letzte\w* dos"
)
FREQUENCY = r"\b([qbt]i?d|q\d*w|q\d+[dh]|(once|twice) (a )?(daily|day|weekly))\b"
