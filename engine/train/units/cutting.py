"""Builds an inventory of VCV units from speech or songs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.constants import FRAME_S
from engine.corpus.folder import CorpusItem
from engine.corpus.parallel import analyse_files
from engine.corpus.songs import given_labels, read_songs
from engine.dsp.cepstrum import power_db
from engine.dsp.lsp import to_lsp
from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.storage.label_files import Label
from engine.train.speech.trainer import align_corpus
from engine.voices.units.inventory import LSP_ORDER, PAUSE, Inventory, unit_names

_PAUSE_MARGIN_FRAMES = 8


@dataclass(frozen=True, eq=False)
class Labelled:
    features: Trajectories
    labels: Sequence[Label]
    """Plain phonemes. What lies between them is a pause."""


def _stretches(recording: Labelled) -> Iterator[tuple[str, list[int]]]:
    """Each phoneme with its frames, from a pause to a pause. Only a pause's ends are kept."""
    last_frame, at = len(recording.features) - 1, None
    names = unit_names([label.text for label in recording.labels])
    for name, label in zip(names, recording.labels, strict=True):
        start, end = (round(time_s / FRAME_S) for time_s in (label.start_s, label.end_s))
        if name == PAUSE or start > last_frame:
            continue
        if at is None or start > at + 1:
            lead = range(max(start - _PAUSE_MARGIN_FRAMES, at or 0), start)
            tail = () if at is None else range(at, min(at + _PAUSE_MARGIN_FRAMES, lead.start))
            yield PAUSE, [*tail, *lead] or [start]
        at = min(max(end, start + 1), last_frame + 1)
        yield name, list(range(start, at))
    if at is not None:
        yield PAUSE, list(range(at, min(at + _PAUSE_MARGIN_FRAMES, last_frame))) or [last_frame]


def cut_units(recordings: Sequence[Labelled], progress: Progress = no_progress) -> Inventory:
    phonemes, counts, columns = [], [], []
    for done, recording in enumerate(recordings, 1):
        stretches = list(_stretches(recording))
        frames = np.array([frame for _, kept in stretches for frame in kept], int)
        features, cepstrum = recording.features, recording.features.cepstrum[frames]
        lsp = to_lsp(cepstrum, LSP_ORDER).astype(np.float32)
        gain_db = power_db(cepstrum).astype(np.float16)
        bands_db = features.aperiodicity_db[frames].astype(np.float16)
        columns.append((lsp, gain_db, bands_db, features.voiced[frames]))
        phonemes += [name for name, _ in stretches]
        counts += [len(kept) for _, kept in stretches]
        progress("Cutting units", done, len(recordings))
    if phonemes:
        arrays = (np.concatenate(column) for column in zip(*columns, strict=True))
        inventory = Inventory(tuple(phonemes), np.cumsum([0, *counts]), *arrays)
        if len(inventory.spans):
            return inventory
    raise SaezuriError("no unit can be cut from these recordings")


def _spoken(items: Sequence[CorpusItem], progress: Progress, warn: Warn) -> Iterator[Labelled]:
    """By their own labels where they have them, and otherwise aligned to their texts."""
    labelled = [item for item in items if item.label is not None]
    unlabelled = [item for item in items if item.label is None]
    paths = [item.audio for item in labelled]
    analysed = analyse_files(paths, singing=False, progress=progress, warn=warn) if paths else []
    for item, features in zip(labelled, analysed, strict=True):
        if features is None:
            continue
        if labels := given_labels(item, len(features) * FRAME_S, warn):
            yield Labelled(features, labels)
        else:
            unlabelled.append(item)
    for _, aligned in align_corpus(unlabelled, progress, warn) if unlabelled else ():
        times_s = pairwise((aligned.edges * FRAME_S).tolist())
        named = zip(times_s, aligned.script.phonemes, strict=True)
        yield Labelled(aligned.features, [Label(*span, name) for span, name in named])


def build_inventory(
    items: Sequence[CorpusItem], *, progress: Progress = no_progress, warn: Warn = no_warning
) -> Inventory:
    """A recording with a score is a song; any other needs a text or timed labels."""
    recordings = list(_spoken([item for item in items if item.score is None], progress, warn))
    if sung := [item for item in items if item.score is not None]:
        recordings += [Labelled(s.features, s.labels) for s in read_songs(sung, progress, warn)]
    try:
        return cut_units(recordings, progress)
    except SaezuriError as error:
        folders = ", ".join(sorted({str(item.audio.parent) for item in items})[:3])
        raise SaezuriError(f"{folders}: {error}" if folders else str(error)) from error
