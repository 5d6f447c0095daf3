"""What every tab shares: the workers, the full runs, and the drafts that a reload comes back to."""

import itertools
import shutil
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from trialsim.app import search_tasks, tasks
from trialsim.app.form.draft import Draft
from trialsim.app.workers import Job, Task, Worker
from trialsim.study.schema import Study

_DRAFTS_KEPT = 50
LONG_TASKS: dict[str, tuple[Task, Sequence[str]]] = {
    "full run": (tasks.full_run, (*tasks.REPORTS, "results.nc", "summary.csv", "study.yaml")),
    "stress test": (search_tasks.stress, ("report.html", "stress.nc")),
    "survey": (search_tasks.survey, ("report.html", "proposed.yaml", "survey.nc")),
    "calibration": (search_tasks.calibration, ("report.html", "calibrated.yaml")),
}


@dataclass(eq=False)
class FullRun:
    number: int
    study: Study
    owner: object  # the tab that began it; None once that is closed
    folder: Path
    worker: Worker
    job: Job
    kind: str
    files: Sequence[str]  # in its folder, once it has ended
    began: str = field(default_factory=lambda: time.strftime("%H:%M"))


class Shared:
    def __init__(self, first_draft: Draft) -> None:
        self.first_draft, self.drafts = first_draft, dict[str, Draft]()
        self._folder = TemporaryDirectory(prefix="trialsim-app-", ignore_cleanup_errors=True)
        # Three queues, so that a compiling design holds up neither the curves nor the advice.
        self.simulator, self.painter, self.adviser = (Worker(self._folder.name) for _ in range(3))
        self.runs: list[FullRun] = []
        self._numbers = itertools.count(1)

    def warm_up(self) -> None:
        for worker in (self.simulator, self.painter):
            worker.submit(tasks.warm_up)

    def keep(self, key: str, draft: Draft) -> None:
        self.drafts.pop(key, None)
        self.drafts = dict([*self.drafts.items(), (key, draft)][-_DRAFTS_KEPT:])

    def begin_run(
        self, study: Study, file: bytes, owner: object, kind: str, *arguments: object
    ) -> None:
        task, files = LONG_TASKS[kind]
        number, worker = next(self._numbers), Worker(self._folder.name)
        folder = Path(self._folder.name) / str(number)
        folder.mkdir()
        (folder / "study.yaml").write_bytes(file)
        job = worker.submit(task, study, folder, *arguments)
        worker.close_when_idle()
        self.runs.append(FullRun(number, study, owner, folder, worker, job, kind, files))

    def discard(self, run: FullRun) -> None:
        self.runs.remove(run)
        run.worker.close()
        shutil.rmtree(run.folder, ignore_errors=True)

    def close(self) -> None:
        of_runs = (run.worker for run in self.runs)
        for worker in (self.simulator, self.painter, self.adviser, *of_runs):
            worker.close()
        self._folder.cleanup()
