"""Jobs on one thread, where they cannot be suspended. The extension's tests run the rest on Pyodide itself."""

import asyncio
import itertools
from types import SimpleNamespace

import pytest

from gram_server.pyodide import turns as module
from gram_server.pyodide.turns import Turns
from grammar_lang.budget import Cancelled, checkpoint


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Each look at it takes 10 ms."""
    ticks = itertools.count()
    monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: next(ticks) / 100))


class LongJob:
    def __init__(self):
        self.tries = 0
        self.is_done = False

    def __call__(self):
        self.tries += 1
        for _ in range(100):
            checkpoint()
        self.is_done = True
        return "done"


def never():
    return False


def always():
    return True


async def test_a_short_job_overtakes_a_long_one_which_still_ends():
    turns, job = Turns(None, may_have_mail=always), LongJob()
    long = asyncio.ensure_future(turns.run(job, never, in_background=True))
    seen = await asyncio.ensure_future(turns.run(lambda: (job.tries, job.is_done), never, in_background=False))
    assert seen == (1, False)
    assert await long == "done"
    assert job.tries == 5


async def test_a_job_goes_on_while_nobody_waits():
    job = LongJob()
    assert await Turns(None, may_have_mail=never).run(job, never, in_background=True) == "done"
    assert job.tries == 1


async def test_a_superseded_job_is_not_begun_again():
    job = LongJob()
    with pytest.raises(Cancelled):
        await Turns(None, may_have_mail=always).run(job, lambda: job.tries > 0, in_background=True)
    assert (job.tries, job.is_done) == (1, False)


@pytest.mark.parametrize("scope", [Turns.lock, Turns.unrepeatable])
async def test_some_work_keeps_its_turn(scope):
    turns, job = Turns(None, may_have_mail=always), LongJob()

    def guarded():
        with scope(turns):
            return job()

    assert await turns.run(guarded, never, in_background=True) == "done"
    assert job.tries == 1
