"""What every tab shares: the workers, the full runs, and the drafts that a reload comes back to."""

import itertools
import shutil
import time
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from trialsim.app import tasks
from trialsim.app.form.draft import Draft
from trialsim.app.workers import Job, Worker
from trialsim.study.schema import Study

_DRAFTS_KEPT = 50


@dataclass(eq=False)
class FullRun:
    number: int
    study: Study
    owner: object  # the tab that began it; None once that is closed
    folder: Path
    worker: Worker
    job: Job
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

    def begin_run(self, study: Study, file: bytes, owner: object) -> None:
        number, worker = next(self._numbers), Worker(self._folder.name)
        folder = Path(self._folder.name) / str(number)
        folder.mkdir()
        (folder / "study.yaml").write_bytes(file)
        job = worker.submit(tasks.full_run, study, folder)
        worker.close_when_idle()
        self.runs.append(FullRun(number, study, owner, folder, worker, job))

    def discard(self, run: FullRun) -> None:
        self.runs.remove(run)
        run.worker.close()
        shutil.rmtree(run.folder, ignore_errors=True)

    def close(self) -> None:
        of_runs = (run.worker for run in self.runs)
        for worker in (self.simulator, self.painter, self.adviser, *of_runs):
            worker.close()
        self._folder.cleanup()
