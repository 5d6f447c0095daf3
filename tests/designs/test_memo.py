"""What a design keeps between trials changes no result."""

import numpy as np
import pytest

from tests.support import BUSY_CALENDAR, make_study
from trialsim.designs import memo
from trialsim.designs.efftox.points import exponentiate
from trialsim.run.cell import Cell


@pytest.mark.parametrize("pending", [None, "weighted"])
@pytest.mark.parametrize("design", ["crm", "blrm", "efftox", "robust_lord"])
def test_trials_are_the_same_with_no_room_little_or_much(design, pending, monkeypatch):
    settings = {"type": design} | ({"pending": pending} if pending else {})
    study, found = make_study(settings, None, 18, BUSY_CALENDAR), []
    for room in (0, 5000, memo.MOST_BYTES):
        monkeypatch.setattr(memo, "MOST_BYTES", room)
        cell = Cell.of(study, "s", "d", {})
        found.append(cell.run_chunk(0, 150).rows)
        kept = memo.with_memory(cell.design_rule()).memo
        assert kept.keys.nbytes + kept.answers.nbytes <= room
        assert kept.keys.any() == (room > 0 and not (pending and design == "robust_lord"))
    for rows in found[1:]:
        for name in rows.dtype.names:
            np.testing.assert_array_equal(rows[name], found[0][name])


def test_the_vectorized_exponential_agrees_with_the_library_s():
    logs = np.random.default_rng(1).uniform(-690, 690, 100_000)
    exponentiate(len(logs) + 2, found := np.append(logs, [-1e9, 1e9]))
    np.testing.assert_allclose(found[:-2], np.exp(logs), 1e-11)
    assert found[-2] < 1e-299 < 1e299 < found[-1] < np.inf
