"""The one path from a project to sound, for the editor, the commands and export alike."""

from dataclasses import replace
from pathlib import Path

from engine.constants import Floats
from engine.dsp.trajectories import Trajectories
from engine.project.project import Project, VocoderName
from engine.render.cache import BoundedCache
from engine.render.casting import Role, cast
from engine.render.mixing import blend_song, blend_speech, switch_styles
from engine.render.phrases import Phrase, Placement
from engine.render.planning import Planner
from engine.storage.reading import naming
from engine.voices.performance import Performance, Rendered
from engine.voices.singing.melody import Melody
from engine.voices.voice import Part

_BYTES_PER_FRAME = 400


class Renderer:
    """Each stage is cached under its own inputs, so a pitch drag reruns only the vocoder.

    `plan` belongs to one thread; the other methods may be called from any. With `spare_gil`, a
    vocoder that would hold up the program's other threads runs in a process of its own.
    """

    def __init__(self, cache_bytes: int = 256 * 2**20, *, spare_gil: bool = False) -> None:
        self._planner, self._spare_gil = Planner(), spare_gil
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
        return phrase.piece.of(self._whole(phrase))

    def render(self, phrase: Phrase) -> Rendered:
        return self._rendered.get_or_make(phrase, lambda: self._finish(phrase))

    def cached(self, phrase: Phrase) -> Rendered | None:
        return self._rendered.get(phrase)

    def held(self, phrase: Phrase, time_s: float) -> Floats:
        """The sound at that time from the phrase's origin, drawn out to be played over and over."""
        from engine.render.sketching import held

        return held(phrase, self._whole(phrase), time_s, self._synthesize)

    def retouched(self, phrase: Phrase, old: Rendered) -> Floats:
        """Nearly `render`'s samples, made quickly from those of the phrase with other edits."""
        from engine.render.sketching import retouched

        return retouched(phrase, self._whole(phrase), old, self._synthesize)

    def _finish(self, phrase: Phrase) -> Rendered:
        from engine.render.finishing import finish

        whole = self._whole(phrase)
        with naming(phrase.voice):
            return finish(phrase, whole, self._synthesize)

    def _synthesize(self, trajectories: Trajectories, vocoder: VocoderName) -> Floats:
        # The vocoders load after the window is up.
        from engine.dsp.vocoders.apart import synthesize_apart
        from engine.dsp.vocoders.synthesis import synthesize

        return (synthesize_apart if self._spare_gil else synthesize)(trajectories, vocoder)

    def _whole(self, phrase: Phrase) -> Performance:
        """Each voice and style is cached alone, so that a change of shares only mixes."""
        casting, amount = phrase.casting, phrase.casting.amount
        if casting.second is None or amount == 0:
            return self._in_styles(phrase)
        second = self._alone(casting.second, phrase.part)
        if amount == 1:
            return second
        blend = blend_song if isinstance(phrase.part, Melody) else blend_speech
        return self._performances.get_or_make(
            (casting, phrase.part, phrase.styles),
            lambda: blend(self._in_styles(phrase), second, amount),
        )

    def _in_styles(self, phrase: Phrase) -> Performance:
        casting, lead = phrase.casting, phrase.casting.lead
        styles = [lead.style if each is None else each for each in phrase.styles] or [lead.style]
        performances = {
            style: self._with_units(replace(lead, style=style), phrase)
            for style in sorted(set(styles), key=lambda style: (style != lead.style, style))
        }
        if len(performances) == 1:
            return performances[styles[0]]
        return self._performances.get_or_make(
            (lead, phrase.part, phrase.styles, casting.units_stamp, casting.sound.selection),
            lambda: switch_styles(performances, styles),
        )

    def _with_units(self, role: Role, phrase: Phrase) -> Performance:
        performance = self._alone(role, phrase.part)
        units, selection = phrase.casting.sound.units, phrase.casting.sound.selection
        if units is None:
            return performance
        from engine.voices.units.splicing import apply_units

        return self._performances.get_or_make(
            (role, phrase.part, phrase.casting.units_stamp, selection),
            lambda: apply_units(performance, Path(units), selection),
        )

    def _alone(self, role: Role, part: Part) -> Performance:
        return self._performances.get_or_make((role, part), lambda: _perform(role, part))


def _perform(role: Role, part: Part) -> Performance:
    with naming(role.voice.name):
        return cast(role, to_sing=isinstance(part, Melody)).perform(part)
