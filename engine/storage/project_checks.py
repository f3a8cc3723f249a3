"""What a project must satisfy beyond its types, wherever it comes from."""

from collections.abc import Iterable
from itertools import pairwise

from engine.errors import FormatError
from engine.japanese.phonemes import PHONEME_IDS
from engine.messages import Message, about
from engine.project.edits import CURVES, NO_EDITS, Curve, CurveKind, Edits
from engine.project.notes import USUAL_DELIVERY, Note
from engine.project.project import (
    AudioTrack,
    Marker,
    Project,
    SingingTrack,
    Sound,
    SpeechTrack,
    Track,
)
from engine.project.sentences import Sentence
from engine.project.takes import Take
from engine.project.tempo import TempoMap
from engine.storage import limits
from engine.storage.reading import check_count, excerpt

_MAX_POSITION = 1e6
# Made once, as every note of a project is checked.
_KEY, _LYRIC_CHARACTERS = Message("the key"), Message("characters in a lyric")


def _within(value: float, low: float, high: float, what: str) -> None:
    if not low <= value <= high:
        raise FormatError(
            "{what} is {value:g}, outside the limits of {low:g} to {high:g}",
            "out-of-range",
            what=what,
            value=float(value),
            low=float(low),
            high=float(high),
        )


def _in_order(values: Iterable[float], things: Message) -> None:
    if any(later < earlier for earlier, later in pairwise(values)):
        raise FormatError("the {things} are not in order", "out-of-order", things=things)


def check_end(end_s: float) -> None:
    if end_s > limits.MAX_SONG_S:
        raise FormatError(
            "runs past the limit of {hours} hours", "song-too-long", hours=limits.MAX_SONG_S // 3600
        )


def check_tempo_map(tempo_map: TempoMap) -> None:
    for changes, what in (
        (tempo_map.tempos, Message("tempos")),
        (tempo_map.meters, Message("time signatures")),
        (tempo_map.keys, Message("key signatures")),
    ):
        check_count(len(changes), limits.MAX_NOTES, what)
        if not changes or changes[0].tick != 0:
            raise FormatError("the {things} do not start at tick 0", "not-from-tick-0", things=what)
        _in_order((change.tick for change in changes), what)
        _within(
            changes[-1].tick,
            0,
            limits.MAX_TICK,
            Message("the last tick of the {things}", things=what),
        )
    for tempo in tempo_map.tempos:
        _within(tempo.bpm, limits.MIN_BPM, limits.MAX_BPM, Message("a tempo"))
    for key in tempo_map.keys:
        _within(key.fifths, -limits.MAX_FIFTHS, limits.MAX_FIFTHS, Message("a key signature"))
    for meter in tempo_map.meters:
        if not 1 <= meter.beats <= limits.MAX_BEATS or meter.beat_unit not in limits.BEAT_UNITS:
            raise FormatError(
                "{beats}/{unit} is not a time signature",
                "bad-time-signature",
                beats=meter.beats,
                unit=meter.beat_unit,
            )


def _check_curves(curves: tuple[Curve, ...], kind: CurveKind) -> None:
    points = Message("points of {name}", name=kind.field)
    a_position = Message("a position in {name}", name=kind.field)
    a_value = Message("a value of {name}", name=kind.field)
    for curve in curves:
        if not curve:
            raise FormatError("a curve of {name} has no points", "empty-curve", name=kind.field)
        _in_order((position for position, _ in curve), points)
        for position, value in curve:
            _within(position, -_MAX_POSITION, _MAX_POSITION, a_position)
            _within(value, -kind.limit, kind.limit, a_value)


def _check_edits(edits: Edits) -> None:
    if edits is NO_EDITS:
        return
    for kind in CURVES:
        if curves := kind.pieces(edits):
            _check_curves(curves, kind)
    for move in edits.formant_moves:
        _within(move.start, -_MAX_POSITION, move.end, Message("the start of a formant move"))
        for frequency_hz in (move.from_hz, move.to_hz):
            _within(frequency_hz, 1, 48_000, Message("the frequency of a formant move"))


def check_note(note: Note, tempo_map: TempoMap) -> None:
    end_s = tempo_map.seconds(note.end_tick)
    check_end(end_s)
    if end_s - tempo_map.seconds(note.start_tick) > limits.MAX_NOTE_S:
        raise FormatError(
            "is longer than the limit of {minutes} minutes a note",
            "note-too-long",
            minutes=limits.MAX_NOTE_S // 60,
        )
    _within(note.start_tick, 0, limits.MAX_TICK, "start_tick")
    _within(note.length_ticks, 1, limits.MAX_TICK, "length_ticks")
    _within(note.key, 0, 127, _KEY)
    check_count(len(note.lyric), limits.MAX_LYRIC_CHARACTERS, _LYRIC_CHARACTERS)
    if note.vibrato:
        _within(note.vibrato.depth_cents, 0, 2400, Message("the vibrato's depth"))
        _within(note.vibrato.rate_hz, 0, 100, Message("the vibrato's rate"))
        _within(note.vibrato.onset, 0, 1, Message("the vibrato's onset"))
        for fade_s in (note.vibrato.fade_in_s, note.vibrato.fade_out_s):
            _within(fade_s or 0, 0, limits.MAX_NOTE_S, Message("the vibrato's fade"))
    if (delivery := note.delivery) is not USUAL_DELIVERY:
        for amount in (delivery.scoop, delivery.overshoot, delivery.fall):
            _within(amount, 0, 10, Message("the amount of a scoop, overshoot or fall"))
        _within(delivery.variation, 0, limits.MAX_VARIATION, Message("the variation"))
    for shift_ms in note.phoneme_shifts_ms:
        _within(
            shift_ms / 1000,
            -limits.MAX_NOTE_S,
            limits.MAX_NOTE_S,
            Message("a phoneme's shift in s"),
        )
    _check_edits(note.edits)


def _check_sentence(sentence: Sentence) -> None:
    _within(sentence.speed, 0.05, 20, Message("the speed"))
    _within(sentence.pitch_semitones, -48, 48, Message("the pitch"))
    _within(sentence.intonation, 0, 10, Message("the intonation"))
    _within(sentence.pause_s, 0, 3600, Message("the pause"))
    _within(sentence.volume_db, -200, 60, Message("the volume"))
    check_count(sum(len(phrase.morae) for phrase in sentence.phrases), 5000, Message("morae"))
    for phrase in sentence.phrases:
        if not phrase.morae:
            raise FormatError("an accent phrase has no morae", "empty-accent-phrase")
        _within(phrase.accent, 0, len(phrase.morae), Message("an accent"))
        _within(phrase.pause_scale, 0, 1000, Message("the pause"))
        for mora in phrase.morae:
            if not 1 <= len(mora.phonemes) <= 3 or not set(mora.phonemes) <= PHONEME_IDS.keys():
                raise FormatError(
                    "{text} is not a mora", "not-a-mora", text=excerpt(" ".join(mora.phonemes))
                )
            for scale in mora.phoneme_scales:
                _within(scale, 0, 1000, Message("a phoneme's scale"))
            _check_edits(mora.edits)


def _check_sound(sound: Sound) -> None:
    _within(sound.formant_semitones, -24, 24, Message("the formant shift"))
    _within(sound.breathiness, -1, 1, Message("the breathiness"))
    _within(sound.clarity or 0, 0, 1, Message("the clarity"))
    _within(sound.blend.amount if sound.blend else 0, 0, 1, Message("the blend"))


def _check_take(take: Take) -> None:
    _within(take.end_tick, 0, limits.MAX_TICK, "end_tick")
    _within(take.start_tick, 0, take.end_tick, "start_tick")
    _within(take.lead_s, -limits.MAX_SONG_S, limits.MAX_SONG_S, "lead_s")
    _within(take.shift_semitones, -127, 127, "shift_semitones")


def _check_track(track: Track, tempo_map: TempoMap) -> None:
    _within(track.mix.volume_db, -200, 60, Message("the volume"))
    _within(track.mix.pan, -1, 1, Message("the pan"))
    if isinstance(track, AudioTrack):
        _within(track.offset_s, -limits.MAX_SONG_S, limits.MAX_SONG_S, Message("the offset"))
        return
    _check_sound(track.sound)
    for take in track.takes:
        _check_take(take)
    if isinstance(track, SpeechTrack):
        _within(track.start_tick, 0, limits.MAX_TICK, "start_tick")
        pauses_s = sum(sentence.pause_s for sentence in track.sentences)
        check_end(tempo_map.seconds(track.start_tick) + pauses_s)
        for number, sentence in enumerate(track.sentences, 1):
            try:
                _check_sentence(sentence)
            except FormatError as error:
                raise FormatError(
                    about(Message("sentence {number}", number=number), error)
                ) from None
    else:
        _within(track.expression, 0, 10, Message("the expression"))
        _within(track.variation, 0, limits.MAX_VARIATION, Message("the variation"))
        _in_order((note.start_tick for note in track.notes), Message("notes"))
        for number, note in enumerate(track.notes, 1):
            try:
                check_note(note, tempo_map)
            except FormatError as error:
                raise FormatError(about(Message("note {number}", number=number), error)) from None


def _check_markers(markers: tuple[Marker, ...]) -> None:
    check_count(len(markers), limits.MAX_NOTES, Message("markers"))
    _in_order((marker.tick for marker in markers), Message("markers"))
    for marker in markers:
        _within(marker.tick, 0, limits.MAX_TICK, Message("a marker's tick"))
        check_count(
            len(marker.name), limits.MAX_LYRIC_CHARACTERS, Message("characters in a marker's name")
        )


def check_project(project: Project) -> None:
    """Raises `FormatError` for a project that could not be shown or rendered."""
    check_count(len(project.tracks), limits.MAX_TRACKS, Message("tracks"))
    notes = sum(len(track.notes) for track in project.tracks if isinstance(track, SingingTrack))
    check_count(notes, limits.MAX_NOTES, Message("notes"))
    check_tempo_map(project.tempo_map)
    _check_markers(project.markers)
    if project.loop_ticks:
        _within(project.loop_ticks[1], 0, limits.MAX_TICK, Message("the loop's end"))
        _within(project.loop_ticks[0], 0, project.loop_ticks[1], Message("the loop's start"))
    for number, track in enumerate(project.tracks, 1):
        try:
            _check_track(track, project.tempo_map)
        except FormatError as error:
            raise FormatError(about(Message("track {number}", number=number), error)) from None
