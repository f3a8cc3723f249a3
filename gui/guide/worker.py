"""The process that analyses and follows takes. Analysis holds the GIL, and would stall a window.

Messages are (number, job) and (number, reply). A newer one calls off the work under way.
"""

import contextlib
import logging
from dataclasses import replace

import numpy as np

from engine.child_process import ParentProcess
from engine.constants import SAMPLE_RATE
from engine.errors import Cancelled, SaezuriError
from engine.guide.guide import Guide, make_guide, read_guide
from engine.guide.warming import warm_up
from engine.project.project import Project, SingingTrack
from engine.render.cache import BoundedCache
from engine.render.renderer import Renderer
from engine.storage.audio_files import read_audio
from engine.storage.project_checks import check_project
from engine.storage.take_files import store_take
from gui.guide.applying import apply_take
from gui.guide.jobs import Applied, Apply, Failed, Job, Reply, Step, Trace, Traced, Warm

_WARMED_PHRASES = 6
_CACHE_BYTES = 64 * 2**20


class _Worker:
    def __init__(self, parent: ParentProcess) -> None:
        self._parent, self._number = parent, 0
        self._renderer = Renderer(_CACHE_BYTES)
        self._guides = BoundedCache[Guide](_CACHE_BYTES, lambda g: 2 * g.features.cepstrum.nbytes)

    def run(self, number: int, job: Job | None) -> None:
        self._number = number
        try:
            if isinstance(job, Warm):
                self._warm(job)
            elif isinstance(job, Trace):
                self._guide(job, job.singing)
            elif job:
                self._send(self._apply(job))
        except Cancelled:
            pass
        except SaezuriError as error:
            self._send(Failed(str(error)))
        except Exception as error:  # a fault with one take must not cost the warm process
            logging.getLogger(__name__).exception("cannot follow a take")
            self._send(Failed(f"{type(error).__name__}: {error}"))

    def _send(self, reply: Reply) -> None:
        self._parent.send((self._number, reply))

    def _progress(self, stage: str, done: int, total: int) -> None:
        if not self._parent.inbox.empty():
            raise Cancelled
        self._send(Step(stage, done / max(total, 1)))

    def _warm(self, job: Warm) -> None:
        warm_up()
        with contextlib.suppress(SaezuriError):
            make_guide(np.sin(np.arange(SAMPLE_RATE // 4, dtype=np.float32) / 40))
        start_s = job.tempo_map.seconds(job.start_tick) * isinstance(job.track, SingingTrack)
        placements = self._renderer.plan(Project("", job.tempo_map, (job.track,)))
        for placement in [each for each in placements if each.end_s > start_s][:_WARMED_PHRASES]:
            self._progress("", 0, 1)
            self._renderer.perform(placement.phrase)

    def _guide(self, job: Trace | Apply, singing: bool) -> Guide:
        def analysed() -> Guide:
            samples = read_audio(job.file).mono_48k()
            return make_guide(samples, job.take.name, singing=singing, progress=self._progress)

        guide = self._guides.get_or_make((job.file.name, job.take.name, singing), analysed)
        self._send(Traced(job.take.path, guide.pitch_midi))
        return guide

    def _apply(self, job: Apply) -> Applied:
        singing = isinstance(job.track, SingingTrack)
        if job.import_to:
            guide = read_guide(job.file, singing=singing, progress=self._progress)
        else:
            guide = self._guide(job, singing)
        applied = apply_take(job, guide, self._renderer, self._progress)
        check_project(Project("", job.tempo_map, (replace(applied.track, takes=(applied.take,)),)))
        if not job.import_to:
            return applied
        copy = store_take(read_audio(job.file).mono_48k(), job.import_to)
        self._guides.get_or_make((copy.name, job.take.name, singing), lambda: guide)
        self._send(Traced(str(copy), guide.pitch_midi))
        return replace(applied, take=replace(applied.take, path=str(copy)))


def main() -> None:
    with ParentProcess() as parent:
        worker = _Worker(parent)
        while True:
            worker.run(*parent.inbox.get())


if __name__ == "__main__":
    main()
