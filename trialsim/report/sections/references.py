"""The list of references: those works that a report's text cites."""

from collections.abc import Iterator, Sequence

from trialsim.report.content import Block, Bullets, Heading, Paragraph, Steps

_WORKS = {
    "Cheung and Chappell 2000": "Cheung YK, Chappell R (2000). Sequential designs for phase I "
    "clinical trials with late-onset toxicities. Biometrics 56, 1177–1182.",
    "Lin et al. 2020": "Lin R, Zhou Y, Yan F, Li D, Yuan Y (2020). BOIN12: Bayesian optimal "
    "interval phase I/II trial design for utility-based dose finding in immunotherapy and targeted "
    "therapies. JCO Precision Oncology 4, 1393–1402.",
    "Liu and Yuan 2015": "Liu S, Yuan Y (2015). Bayesian optimal interval designs for phase I "
    "clinical trials. Journal of the Royal Statistical Society C 64, 507–523.",
    "Branson and Gsponer 2008": "Neuenschwander B, Branson M, Gsponer T (2008). Critical aspects "
    "of the Bayesian approach to phase I cancer trials. Statistics in Medicine 27, 2420–2439.",
    "Paoletti and Maccario 2002": "O'Quigley J, Paoletti X, Maccario J (2002). Non-parametric "
    "optimal design in dose finding studies. Biostatistics 3, 51–56.",
    "Pepe and Fisher 1990": "O'Quigley J, Pepe M, Fisher L (1990). Continual reassessment method: "
    "a practical design for phase 1 clinical trials in cancer. Biometrics 46, 33–48.",
    "Shi, Lin and Lin": "Shi H, Lin R, Lin X. Comparative review of novel model-assisted designs "
    "for phase I/II clinical trials.",
    "Storer 1989": "Storer BE (1989). Design and analysis of phase I clinical trials. Biometrics "
    "45, 925–937.",
    "Ryeznik and Wong": "Sverdlov O, Ryeznik Y, Wong WK (2025). LORDs: locally optimal restricted "
    "designs for phase I/II dose-finding studies. arXiv:2509.05825.",
    "Thall and Cook 2004": "Thall PF, Cook JD (2004). Dose-finding based on efficacy–toxicity "
    "trade-offs. Biometrics 60, 684–693.",
    "Yuan et al. 2018": "Yuan Y, Lin R, Li D, Nie L, Warren KE (2018). Time-to-event Bayesian "
    "optimal interval design to accelerate phase I trials. Clinical Cancer Research 24, 4921–4930.",
    "Zhao et al. 2025": "Zhao et al. (2025). [On BARD, dose optimization with backfill and "
    "adaptive randomization.] Clinical Trials 22, 393–404.",
    "Zhao et al. 2024": "Zhao Y, Yuan Y, Korn EL, Freidlin B (2024). Backfilling patients in phase "
    "I dose-escalation trials using Bayesian optimal interval design (BOIN). Clinical Cancer "
    "Research 30, 673–679.",
    "Lee and Yuan 2019": "Zhou Y, Lee JJ, Yuan Y (2019). A utility-based Bayesian optimal interval "
    "(U-BOIN) phase I/II design to identify the optimal biological dose for targeted and immune "
    "therapies. Statistics in Medicine 38, 5299–5316.",
    "Zhou et al. 2022": "Zhou Y, Lin R, Lee JJ, et al. (2022). TITE-BOIN12: a Bayesian phase I/II "
    "trial design to find the optimal biological dose with late-onset toxicity and efficacy. "
    "Statistics in Medicine 41, 1918–1931.",
    "Guo et al. 2017": "Guo W, Wang SJ, Yang S, Lynn H, Ji Y (2017). A Bayesian interval "
    "dose-finding design addressing Ockham's razor: mTPI-2. Contemporary Clinical Trials 58, "
    "23–33.",
    "Wang and Ji 2020": "Liu M, Wang SJ, Ji Y (2020). The i3+3 design for phase I clinical trials. "
    "Journal of Biopharmaceutical Statistics 30, 294–304.",
    "Skolnik et al. 2008": "Skolnik JM, Barrett JS, Jayaraman B, Patel D, Adamson PC (2008). "
    "Shortening the timeline of pediatric phase I trials: the rolling six design. Journal of "
    "Clinical Oncology 26, 190–195.",
}
# Only DOIs that were seen beside the work in a source, such as an R package's manual.
_DOIS = {
    "Zhao et al. 2025": "10.1177/17407745251350596",
    "Lin et al. 2020": "10.1200/PO.20.00257",
    "Liu and Yuan 2015": "10.1111/rssc.12089",
    "Branson and Gsponer 2008": "10.1002/sim.3230",
    "Pepe and Fisher 1990": "10.2307/2531628",
    "Storer 1989": "10.2307/2531693",
    "Thall and Cook 2004": "10.1111/j.0006-341X.2004.00218.x",
    "Yuan et al. 2018": "10.1158/1078-0432.CCR-18-0246",
    "Zhao et al. 2024": "10.1158/1078-0432.CCR-23-2585",
    "Lee and Yuan 2019": "10.1002/sim.8361",
    "Zhou et al. 2022": "10.1002/sim.9337",
    "Guo et al. 2017": "10.1016/j.cct.2017.04.006",
    "Skolnik et al. 2008": "10.1200/JCO.2007.12.7712",
}


def _entry(citation: str) -> str:
    return _WORKS[citation] + (f" doi:{_DOIS[citation]}" if citation in _DOIS else "")


def references_for(blocks: Sequence[Block]) -> Iterator[Block]:
    text = " ".join(block.text for block in blocks if isinstance(block, Paragraph | Steps))
    if cited := sorted(_entry(citation) for citation in _WORKS if citation in text):
        yield Heading("References")
        yield Bullets(cited)
