import pickle
from dataclasses import replace

import numpy as np
import pytest

from engine.corpus.verdict import Verdict
from engine.errors import Cancelled, SaezuriError
from engine.studio.prompts import PROMPTS
from engine.studio.session import new_session
from engine.studio.studio import Studio
from tests.support.takes import take


def means(studio):
    return studio.voice("me").speech.acoustic.spectrum.means


def test_the_voice_follows_takes_retakes_and_removals():
    session, studio = new_session("average"), Studio()
    studio.warm_up(session)
    assert not studio.update(session).ready
    session.record(PROMPTS[1], take(1))
    first, alone = studio.update(session), means(studio)

    session.record(PROMPTS[0], take(5))
    update = pickle.loads(pickle.dumps(studio.update(session)))
    assert [each.verdict for each in update.reports] == [Verdict.MISREAD, Verdict.GOOD]
    assert [item.name for item in studio.used_takes()] == ["prompt02"]
    np.testing.assert_array_equal(means(studio), alone)

    session.record(PROMPTS[0], take(0))
    steps = []
    assert (
        studio.update(session, lambda *step: steps.append(step)).coverage.share
        > first.coverage.share
    )
    assert ("Listening", 1, 1) in steps
    reopened = Studio()
    reopened.update(session)
    np.testing.assert_array_equal(means(reopened), means(studio))

    session.remove("prompt01")
    session.remove("prompt02")
    assert not studio.update(session).ready
    with pytest.raises(SaezuriError, match="no usable take"):
        studio.voice("me")


def test_a_cancelled_change_of_base_leaves_the_voice_and_can_be_resumed():
    def cancel(stage, done, total):
        if stage == "Adapting":
            raise Cancelled

    session, studio = new_session("average"), Studio()
    session.record(PROMPTS[0], take(0))
    studio.update(session)
    with pytest.raises(Cancelled):
        studio.update(replace(session, base="pjs"), cancel)
    assert studio.voice("me").singing is None
    studio.update(replace(session, base="pjs"))
    assert studio.voice("me").singing is not None
