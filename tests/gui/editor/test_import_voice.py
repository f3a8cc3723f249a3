from tests.support.gui import answering, push
from tests.support.scores import lyrics, melody, midi


def test_a_high_song_opens_with_a_high_voice_and_may_be_moved_into_its_range(desk, tmp_path):
    (tmp_path / "high.mid").write_bytes(midi(lyrics("そら") + melody(91, 93)))

    def answer(dialog):
        push(dialog, "Move notes by octaves into the voice's range")
        push(dialog, "Import")

    with answering(answer):
        desk.window.open_path(tmp_path / "high.mid")
    (track,) = desk.document.project.tracks
    assert track.voice != "pjs"
    assert [note.key for note in track.notes] in ([79, 81], [67, 69])
