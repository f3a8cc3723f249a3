from dataclasses import fields

import numpy as np
import pytest

from engine import render_audio
from engine.errors import FormatError
from engine.project.edits import CURVES, LANE_CURVES, Curve, Edits
from engine.project.notes import Note
from engine.project.project import Project, SingingTrack
from engine.project.tempo import TempoMap
from engine.scores.draft import Part
from engine.scores.timelines import with_curves
from engine.storage.project_checks import check_note
from gui.roll.note_edits import split_note

every_curve = pytest.mark.parametrize("kind", CURVES, ids=lambda kind: kind.field)


def note_with(kind, *points):
    return Note(480, 480, 60, "あ", edits=Edits(**{kind.field: (points,)}))


def test_the_table_has_a_row_for_each_curve_of_edits():
    curves = [field.name for field in fields(Edits) if field.type == tuple[Curve, ...]]
    assert [kind.field for kind in CURVES] == curves
    assert {field.name for field in fields(Edits)} - set(curves) == {"formant_moves"}


def test_what_can_be_drawn_or_imported_can_be_stored():
    for kind in CURVES:
        assert max(map(abs, (*kind.lane_marks, kind.import_limit))) <= kind.limit
    for kind in LANE_CURVES:
        assert 0 in kind.lane_marks
        assert kind.lane_marks[0] < kind.lane_marks[-1]


@every_curve
def test_a_curve_survives_a_split(kind):
    head, tail = split_note(note_with(kind, (0, 0), (1, 1)), 600)
    assert head.edits == Edits(**{kind.field: (((0, 0), (1, 0.25)),)})
    assert tail.edits == Edits(**{kind.field: (((0, 0.25), (1, 1)),)})


@every_curve
def test_a_curve_is_checked_against_its_limit(kind):
    check_note(note_with(kind, (0, -kind.limit), (1, kind.limit)), TempoMap())
    with pytest.raises(FormatError, match=kind.field):
        check_note(note_with(kind, (0, 1.01 * kind.limit)), TempoMap())


@every_curve
def test_a_curve_of_a_score_is_put_on_its_note_and_clipped(kind):
    part = Part("", [Note(480, 480, 60, "あ")])
    part.add_lines(kind, [[(480, 60 if kind.from_key else 0), (960, 1e9)]])
    assert with_curves(part.notes, part, TempoMap()) == [
        note_with(kind, (0, 0), (1, kind.import_limit))
    ]


@every_curve
def test_a_curve_changes_the_sound(kind):
    value = kind.lane_marks[-1] if kind.lane_marks else 300
    plain, edited = (
        render_audio(Project(tracks=(SingingTrack(notes=(note,)),)))
        for note in (Note(480, 480, 60, "あ"), note_with(kind, (0, value), (1, value)))
    )
    assert np.std(edited - plain) > 0.1 * np.std(plain)
