"""The one path from a project to sound, for the editor, the commands and export alike."""

from dataclasses import replace
from pathlib import Path

from engine.errors import SaezuriError
from engine.project.edits import NO_EDITS
from engine.project.project import Project
from engine.project.sentences import Sentence
from engine.render.cache import BoundedCache
from engine.render.phrases import Phrase, Placement, SungPhrase
from engine.render.planning import Planner
from engine.voices.library import load_voice, speech_model
from engine.voices.performance import Performance, Rendered

_BYTES_PER_FRAME = 400


class Renderer:
    """Each stage is cached under its own inputs, so a pitch drag reruns only the vocoder.

    `plan` belongs to one thread; the other methods may be called from any.
    """

    def __init__(self, cache_bytes: int = 256 * 2**20) -> None:
        self._planner = Planner()
        self._performances = BoundedCache[Performance](
            cache_bytes // 4, lambda each: _BYTES_PER_FRAME * len(each.trajectories)
        )
        self._rendered = BoundedCache[Rendered](
            cache_bytes - cache_bytes // 4,
            lambda each: each.samples.nbytes + 2 * _BYTES_PER_FRAME * len(each.trajectories),
        )

    def plan(self, project: Project) -> tuple[Placement, ...]:
        """Every track's phrases, muted ones too, by track and then by time."""
        return self._planner.plan(project)

    def perform(self, phrase: Phrase) -> Performance:
        from engine.render.finishing import own_part

        return own_part(phrase, self._with_units(phrase))

    def render(self, phrase: Phrase) -> Rendered:
        from engine.render.finishing import finish  # the vocoders load after the window is up

        return self._rendered.get_or_make(phrase, lambda: finish(phrase, self._with_units(phrase)))

    def cached(self, phrase: Phrase) -> Rendered | None:
        return self._rendered.get(phrase)

    def _with_units(self, phrase: Phrase) -> Performance:
        content = phrase.melody if isinstance(phrase, SungPhrase) else _unedited(phrase.sentence)
        key = (phrase.voice, phrase.stamps[0], content)
        performance = self._performances.get_or_make(key, lambda: _perform(phrase))
        units, selection = phrase.sound.units, phrase.sound.selection
        if units is None:
            return performance
        from engine.voices.units.splicing import apply_units

        return self._performances.get_or_make(
            (key, phrase.stamps[1], selection),
            lambda: apply_units(performance, Path(units), selection),
        )


def _unedited(sentence: Sentence) -> Sentence:
    phrases = tuple(
        replace(phrase, morae=tuple(replace(mora, edits=NO_EDITS) for mora in phrase.morae))
        for phrase in sentence.phrases
    )
    return replace(sentence, phrases=phrases)


def _perform(phrase: Phrase) -> Performance:
    if isinstance(phrase, SungPhrase):
        from engine.voices.singing.singer import perform_melody

        model = load_voice(phrase.voice).singing
        if model is None:
            raise SaezuriError(f"{phrase.voice}: this voice speaks but does not sing")
        return perform_melody(phrase.melody, model)
    from engine.voices.speech.speaker import perform_sentence

    return perform_sentence(phrase.sentence, speech_model(phrase.voice))
