"""`pjs` with parts swapped for ones whose output is known, played as the editor would play it."""

from dataclasses import replace

import numpy as np

from engine import Project, Renderer, Sentence, SpeechTrack, load_voice, read_sentences, save_voice
from engine.hsmm.acoustic import STATIC, Stream
from engine.hsmm.tree import Tree
from tests.support.songs import song


def contextless(means, variances=None, windows=STATIC, voiced=None):
    """A stream that asks nothing: row n of `means` is the one leaf of tree n."""
    means = np.array(means, np.float32)
    trees = tuple(Tree(np.zeros((0, 3), np.int32), ~row) for row in range(len(means)))
    variances = np.ones_like(means) if variances is None else np.array(variances, np.float32)
    return Stream(trees, means, variances, windows, voiced)


def singer(folder, **parts):
    pjs = load_voice("pjs")
    return _saved(folder, replace(pjs, speech=None, singing=replace(pjs.singing, **parts)))


def speaker(folder, **parts):
    pjs = load_voice("pjs")
    return _saved(folder, replace(pjs, singing=None, speech=replace(pjs.speech, **parts)))


def _saved(folder, voice):
    path = folder / f"{len(list(folder.iterdir()))}.voice"
    save_voice(voice, path)
    return str(path)


def sing(voice, *notes, **track):
    return _rendered(song(*notes, voice=voice, **track))


def say(voice, text, **settings):
    sentences = tuple(read_sentences(text, like=Sentence("", (), voice, **settings)))
    return _rendered(Project(tracks=(SpeechTrack(sentences=sentences),)))


def _rendered(project):
    renderer = Renderer()
    (placement,) = renderer.plan(project)
    return renderer.render(placement.phrase)


def frames_of(rendered, start_s, end_s):
    """A mask over the rendered phrase's frames."""
    times_s = rendered.performance.times_s
    return (start_s - 1e-6 <= times_s) & (times_s < end_s - 1e-6)
