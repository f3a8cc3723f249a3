import random

import pytest

from engine.storage.project_file import project_from_json, project_to_json
from gui.document import Document
from tests.support.editor import SONG
from tests.support.gui import ALT, LEFT, PLAIN, RIGHT, SHIFT, click, drag

KEYS = ["Up", "Ctrl+Down", "Ctrl+Right", "Ctrl+Left", "Ctrl+D", "Ctrl+C", "Ctrl+V", "Del", "B", "L"]


def random_edit(desk, rng):
    def somewhere():
        if desk.notes and rng.random() < 0.7:
            x, y = desk.on_note(rng.randrange(len(desk.notes)), rng.choice([0.02, 0.5, 0.98]))
            if 60 < x < desk.roll.width() and 0 < y < desk.roll.height():
                return x, y
        return desk.at(rng.uniform(0.1, 6.8), rng.uniform(50, 62))

    def across(view, y):
        points = [(somewhere()[0], rng.uniform(2, y)) for _ in range(2)]
        drag(view, *points, steps=2)

    kind, panel = rng.random(), desk.panel
    if kind < 0.55:
        tool = rng.choice("11122235QWERT")
        desk.keys(tool)
        button = RIGHT if tool.isalpha() and rng.random() < 0.15 else LEFT
        modifiers = rng.choice([PLAIN, PLAIN, SHIFT, ALT])
        drag(desk.roll, somewhere(), somewhere(), button=button, modifiers=modifiers, steps=2)
    elif kind < 0.8:
        desk.keys(rng.choice(KEYS))
    elif kind < 0.9:
        across(desk.show_lane(rng.choice(list(panel.lanes.curves.values()))), 60)
    elif kind < 0.96:
        across(rng.choice([panel.phonemes, panel.ruler]), 18)
    else:
        click(desk.window.sidebar.tracks.cards[0].mute)
    desk.settle()


@pytest.mark.parametrize("seed", range(3))
def test_any_sequence_of_edits_undone_gives_back_the_first_project(desk, seed):
    rng, versions = random.Random(seed), [SONG]
    for _ in range(50):
        random_edit(desk, rng)
        desk.panel.axis.scroll_to(0)
        if desk.document.project is not versions[-1]:
            versions.append(desk.document.project)
    assert len(versions) > 20
    assert [state.error for state in desk.workspace.transport.phrases() if state.error] == []
    assert project_from_json(project_to_json(versions[-1])) == versions[-1]
    for version in reversed(versions[:-1]):
        desk.keys("Ctrl+Z")
        assert desk.document.project is version, "each gesture is one step"
    assert not desk.document.modified
    desk.keys(*["Ctrl+Y"] * len(versions))
    assert desk.document.project is versions[-1]


def test_saved_is_a_place_in_the_history(qapp, tmp_path):
    document = Document(SONG)
    document.add_track("Add", SONG.tracks[0])
    document.mark_saved(tmp_path / "song.saezuri")
    document.undo()
    assert document.modified and document.current == 0
    document.redo()
    assert not document.modified and document.current == 1
