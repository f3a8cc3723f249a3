import numpy as np
import soxr
from scipy.signal import fftconvolve

from engine.adapt.prompts import PROMPTS
from engine.studio.session import list_sessions, new_session
from tests.support.editor import until
from tests.support.gui import keys, show
from tests.support.studio import finish_work
from tests.support.takes import take


def test_the_room_the_closeness_and_the_method_are_shown(open_studio):
    random, seconds = np.random.default_rng(0), np.arange(1, 30000) / 48000
    tail = random.normal(size=len(seconds)) * 10 ** (-3 * seconds / 0.7)
    rooms = {
        "The room's echo": fftconvolve(take(0), np.append(1, tail / np.linalg.norm(tail))) / 3,
        "The microphone": soxr.resample(soxr.resample(take(0), 48000, 8000), 8000, 48000),
        "The room's noise": take(0) + random.normal(0, 0.012, len(take(0))),
    }
    new_session("average").save()
    studio = show(open_studio(), (940, 460))
    model, result = studio.model, studio.page.result
    for cause, samples in rooms.items():
        model.record(PROMPTS[0], samples)
        finish_work(studio)
        assert result.room.isVisible() and result.room.text().startswith(cause)
        assert result.room.height() >= result.room.heightForWidth(result.room.width())
        keys(studio, "Ctrl+Z")

    shown = []
    for number in range(3):
        model.record(PROMPTS[number], take(number))
        finish_work(studio)
        shown.append(result.closer.text())
    assert not result.room.isVisible() and "not measured" in shown[0]
    assert shown[2] == f"Closer to you: {model.closeness.share:.0%}" and "%" in shown[1]

    by_smaplr = model.closeness
    studio.page.sessions.methods.setFocus()
    keys(studio, "Down")
    until(lambda: model.closeness)
    assert list_sessions()[0].method == "act" and model.closeness.adapted_db != by_smaplr.adapted_db
