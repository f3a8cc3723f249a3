import threading
from dataclasses import replace

import pytest

from engine import Project, Renderer, SpeechTrack, read_sentences
from engine.voices.speech.speaker import HsmmSpeaker
from gui.transport.transport import Transport
from tests.support.loopback import PATIENCE_MS


@pytest.fixture
def transport(qapp):
    transport = Transport(Renderer())
    yield transport
    transport.close()


def narration(speed=1.0):
    first, *others = read_sentences("今日は晴れです。明日は雨でしょう。傘を忘れずに。")
    return Project(tracks=(SpeechTrack(sentences=(replace(first, speed=speed), *others)),))


def test_sentences_are_timed_off_the_gui_thread_and_end_up_where_export_puts_them(
    transport, qtbot, monkeypatch
):
    exact = Renderer().plan(narration())
    threads, length_s = [], HsmmSpeaker.length_s

    def watched(speaker, sentence):
        threads.append(threading.current_thread())
        return length_s(speaker, sentence)

    monkeypatch.setattr(HsmmSpeaker, "length_s", watched)
    transport.set_project(narration())
    qtbot.waitUntil(transport.is_idle, timeout=PATIENCE_MS)
    assert tuple(state.placement for state in transport.phrases()) == exact
    assert len(threads) == 3 and threading.main_thread() not in threads

    transport.set_project(narration(speed=0.5))
    qtbot.waitUntil(transport.is_idle, timeout=PATIENCE_MS)
    transport.set_project(narration())  # as after an undo
    assert tuple(state.placement for state in transport.phrases()) == exact
    assert len(threads) == 4


def test_what_needs_a_sentences_place_waits_for_it(transport, qtbot):
    project, seen = narration(speed=0.5), []
    transport.set_project(project)
    transport.when_timed(lambda: seen.append(transport.phrase(0, 1).placement.origin_s))
    qtbot.waitUntil(lambda: bool(seen), timeout=PATIENCE_MS)
    assert seen == [Renderer().plan(project)[1].origin_s]


def test_an_edited_sentence_keeps_its_old_sound_while_it_is_timed(transport, qtbot):
    transport.set_project(narration())
    qtbot.waitUntil(transport.is_idle, timeout=PATIENCE_MS)
    states = []
    transport.phrases_changed.connect(lambda: states.append(transport.phrase(0, 0)))
    transport.set_project(narration(speed=0.5))
    qtbot.waitUntil(lambda: len(states) >= 3, timeout=PATIENCE_MS)
    assert all(state.rendered or state.previous.rendered for state in states)
