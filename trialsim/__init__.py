"""Design adaptive phase I/II dose-finding trials by simulation, and conduct them.

The names exported here are the public API. They load on first use, which keeps the command line
quick to start.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from trialsim.errors import InputError, RunError
from trialsim.version import __version__

if TYPE_CHECKING:
    from trialsim.conduct.asking import next_dose
    from trialsim.conduct.fit.inference import fit
    from trialsim.conduct.pathways import pathways
    from trialsim.conduct.record.deciding import decide
    from trialsim.conduct.record.listing import read_record
    from trialsim.data.mapping.proposing import map_data
    from trialsim.designs import TrialData
    from trialsim.planning.dose_choice import choose_doses
    from trialsim.planning.dose_set import review_dose_set
    from trialsim.planning.efficiency_benchmark import assess_allocation
    from trialsim.planning.exact import exact_design
    from trialsim.planning.optimal_design import optimal_design
    from trialsim.report.decision_tables import decision_tables
    from trialsim.report.document import write_report
    from trialsim.report.figures.plotting import plot
    from trialsim.report.final_report import conclude
    from trialsim.report.packet import write_packet
    from trialsim.results.results import Results, open_results
    from trialsim.run.calibration.search import calibrate
    from trialsim.run.replaying import replay
    from trialsim.run.searching.stress import stress
    from trialsim.run.searching.survey import survey
    from trialsim.run.simulation import simulate
    from trialsim.study.loading import load_study
    from trialsim.study.schema import Study

_MODULES = {
    "Results": "results.results",
    "Study": "study.schema",
    "TrialData": "designs",
    "assess_allocation": "planning.efficiency_benchmark",
    "calibrate": "run.calibration.search",
    "choose_doses": "planning.dose_choice",
    "conclude": "report.final_report",
    "decide": "conduct.record.deciding",
    "decision_tables": "report.decision_tables",
    "exact_design": "planning.exact",
    "fit": "conduct.fit.inference",
    "load_study": "study.loading",
    "map_data": "data.mapping.proposing",
    "next_dose": "conduct.asking",
    "open_results": "results.results",
    "optimal_design": "planning.optimal_design",
    "pathways": "conduct.pathways",
    "plot": "report.figures.plotting",
    "read_record": "conduct.record.listing",
    "replay": "run.replaying",
    "review_dose_set": "planning.dose_set",
    "simulate": "run.simulation",
    "stress": "run.searching.stress",
    "survey": "run.searching.survey",
    "write_packet": "report.packet",
    "write_report": "report.document",
}

__all__ = [
    "InputError",
    "Results",
    "RunError",
    "Study",
    "TrialData",
    "__version__",
    "assess_allocation",
    "calibrate",
    "choose_doses",
    "conclude",
    "decide",
    "decision_tables",
    "exact_design",
    "fit",
    "load_study",
    "map_data",
    "next_dose",
    "open_results",
    "optimal_design",
    "pathways",
    "plot",
    "read_record",
    "replay",
    "review_dose_set",
    "simulate",
    "stress",
    "survey",
    "write_packet",
    "write_report",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module 'trialsim' has no attribute '{name}'")
        globals()[name] = getattr(import_module(f"trialsim.{_MODULES[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return __all__
