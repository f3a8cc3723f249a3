"""Keeps a voice up to date with the takes of a studio session."""

from collections.abc import Sequence

import numpy as np

from engine.adapt.adaptation import Adaptation, adapt
from engine.adapt.base import prepare
from engine.adapt.closeness import Closeness
from engine.adapt.hearing import hear_takes
from engine.adapt.held_out import closeness, learnt_from
from engine.adapt.methods import Method, method_named
from engine.adapt.nearest import BASES, is_automatic, nearest_base
from engine.adapt.rooms import room_limit
from engine.adapt.timbre import neighbour_weights
from engine.constants import SAMPLE_RATE
from engine.corpus.folder import CorpusItem, read_corpus
from engine.corpus.speech.alignment import align_speech
from engine.corpus.speech.decoder import phoneme_loop
from engine.corpus.takes import AlignedTake, Outcome, default_aligner, report_of
from engine.corpus.verdict import TakeReport, Verdict
from engine.dsp.analysis import analyse
from engine.errors import SaezuriError
from engine.japanese.text.reading import read_phrases
from engine.progress import Progress, no_progress
from engine.storage.files import Stamp, file_stamp
from engine.studio.coverage import Coverage
from engine.studio.history import Ruling
from engine.studio.protocol import Update
from engine.studio.session import Session
from engine.voices.library import load_voice
from engine.voices.voice import Voice

_Key = tuple[Stamp | None, ...]


def _key(item: CorpusItem) -> _Key:
    paths = (item.audio, item.text, item.score, item.label)
    return tuple(file_stamp(path) if path else None for path in paths)


def _arrival(take: AlignedTake) -> int:
    try:
        return take.recording.item.audio.stat().st_mtime_ns
    except OSError:  # the window has just deleted it, and will ask again
        return 0


def _prepare(base: Voice) -> None:
    for model in (base.speech, base.singing):
        if model is not None:
            _ = prepare(model.acoustic).tree
    if base.singing and base.speech:
        neighbour_weights(prepare(base.singing.acoustic), prepare(base.speech.acoustic))


class Studio:
    """For a long-lived worker process. A take is analysed and aligned once, whatever the base,
    and studied once for a base.

    The voice depends on which takes there are, and not on the order in which they came.
    """

    def __init__(self) -> None:
        self._takes: dict[_Key, Outcome] = {}
        self._used: list[AlignedTake] = []
        self._settings: tuple[Voice, Method] | None = None
        self._closeness: Closeness | None = None
        self._adaptation: Adaptation | None = None

    def warm_up(self, session: Session) -> None:
        """Does beforehand what would otherwise delay the first take's preview."""
        for name in BASES if is_automatic(session.base) else (session.base,):
            _prepare(load_voice(name))
        # Hearing a moment of nothing loads WORLD and Open JTalk, and compiles the search.
        features = analyse(np.zeros(SAMPLE_RATE // 4), singing=False)
        align_speech(features, read_phrases("あ"), default_aligner())
        phoneme_loop(default_aligner()).decode(features)

    def judge_retake(self, session: Session, progress: Progress = no_progress) -> Ruling | None:
        """On the retake that has waited longest. `History.settle` carries the ruling out."""
        retake = next(iter(session.history.retakes.versions()), None)
        if retake is None:
            return None
        earlier = [item for item in session.takes() if item.name == retake.name]
        try:
            items = [read_corpus(retake.folder)[0], *earlier]
        except SaezuriError as error:
            report = TakeReport(retake.name, Verdict.UNREADABLE, False, str(error))
            return Ruling(retake, report, replaces=False)
        report, *rivals = map(report_of, self._hear(items, progress).values())
        return Ruling(retake, report, report.used or not any(rival.used for rival in rivals))

    def update(self, session: Session, progress: Progress = no_progress) -> Update:
        """If it is cancelled, the voice stays as it was and the takes heard so far are kept."""
        method = method_named(session.method)
        named = None if is_automatic(session.base) else load_voice(session.base)
        self._takes = self._hear(session.takes(), progress)
        used = [take for take in self._takes.values() if isinstance(take, AlignedTake)]
        name = session.base if named else nearest_base(used)
        base = named or load_voice(name)
        if (used, (base, method)) != (self._used, self._settings):
            self._adaptation = adapt(base, used, method, progress) if used else None
            learnt = learnt_from(base, used)
            self._closeness = closeness(learnt, sorted(learnt, key=_arrival), method)
            self._used, self._settings = used, (base, method)
        return Update(
            tuple(map(report_of, self._takes.values())),
            Coverage.of(name for take in used for name in take.phonemes),
            bool(used),
            name,
            self._closeness,
            room_limit(used) if used else None,
        )

    def voice(self, name: str, strength: float = 1.0) -> Voice:
        if self._adaptation is None:
            raise SaezuriError("there is no usable take yet", "no-usable-take")
        return self._adaptation.voice(name, strength)

    def used_takes(self) -> tuple[AlignedTake, ...]:
        return tuple(self._used)

    def _hear(self, takes: Sequence[CorpusItem], progress: Progress) -> dict[_Key, Outcome]:
        items = {_key(item): item for item in takes}
        new = {key: item for key, item in items.items() if key not in self._takes}
        # No workers: they would outlive this process if it were killed.
        results = hear_takes(list(new.values()), progress, workers=False)
        for key, take in zip(new, results, strict=True):
            self._takes[key] = take
        return {key: self._takes[key] for key in items}
