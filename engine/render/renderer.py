"""The one path from a project to sound, for the editor, the commands and export alike."""

from pathlib import Path

from engine.project.project import Project
from engine.render.cache import BoundedCache
from engine.render.casting import cast
from engine.render.phrases import Phrase, Placement
from engine.render.planning import Planner
from engine.storage.reading import naming
from engine.voices.performance import Performance, Rendered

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
        return phrase.piece.of(self._with_units(phrase))

    def render(self, phrase: Phrase) -> Rendered:
        return self._rendered.get_or_make(phrase, lambda: self._finish(phrase))

    def cached(self, phrase: Phrase) -> Rendered | None:
        return self._rendered.get(phrase)

    def _finish(self, phrase: Phrase) -> Rendered:
        # The vocoders load after the window is up.
        from engine.dsp.vocoders.apart import synthesize_apart
        from engine.dsp.vocoders.synthesis import synthesize
        from engine.render.finishing import finish

        whole = self._with_units(phrase)
        with naming(phrase.voice):
            return finish(phrase, whole, synthesize_apart if self._spare_gil else synthesize)

    def _with_units(self, phrase: Phrase) -> Performance:
        key = (phrase.casting.lead, phrase.part)
        performance = self._performances.get_or_make(key, lambda: _perform(phrase))
        units, selection = phrase.casting.sound.units, phrase.casting.sound.selection
        if units is None:
            return performance
        from engine.voices.units.splicing import apply_units

        return self._performances.get_or_make(
            (key, phrase.casting.units_stamp, selection),
            lambda: apply_units(performance, Path(units), selection),
        )


def _perform(phrase: Phrase) -> Performance:
    with naming(phrase.voice):
        return cast(phrase.casting.lead).perform(phrase.part)
