"""Builds an inventory of VCV units from speech or songs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.constants import FRAME_S
from engine.corpus.folder import CorpusItem
from engine.corpus.reading import as_recorded
from engine.corpus.recording import UNITS
from engine.corpus.takes import AlignedTake, align_takes
from engine.corpus.verdict import usable
from engine.dsp.cepstrum import power_db
from engine.dsp.lsp import to_lsp
from engine.dsp.trajectories import Trajectories
from engine.errors import SaezuriError
from engine.messages import Message, about
from engine.progress import Progress, Warn, no_progress, no_warning
from engine.storage.label_files import Label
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
        progress(Message("Cutting units", "cutting-units"), done, len(recordings))
    if phonemes:
        arrays = (np.concatenate(column) for column in zip(*columns, strict=True))
        inventory = Inventory(tuple(phonemes), np.cumsum([0, *counts]), *arrays)
        if len(inventory.spans):
            return inventory
    raise SaezuriError("no unit can be cut from these recordings", "no-units")


def _labelled(take: AlignedTake) -> Iterator[Labelled]:
    features = as_recorded(take.recording)
    if take.recording.labels:
        yield Labelled(features, take.recording.labels)
    for speech in take.spoken:
        times_s = pairwise((speech.edges * FRAME_S).tolist())
        named = zip(times_s, speech.script.phonemes, strict=True)
        piece = features[speech.first_frame :][: len(speech.features)]
        yield Labelled(piece, [Label(*span, name) for span, name in named])


def units_of(takes: Sequence[AlignedTake], progress: Progress = no_progress) -> Inventory:
    """Cut where the takes are already aligned, for whichever use that was."""
    return cut_units([part for take in takes for part in _labelled(take)], progress)


def build_inventory(
    items: Sequence[CorpusItem], *, progress: Progress = no_progress, warn: Warn = no_warning
) -> Inventory:
    """A recording with a score is a song. Any other goes by its labels or text, or is decoded."""
    items = sorted(items, key=lambda item: item.label is not None and item.score is None)
    takes = usable(align_takes(items, UNITS, progress, warn), warn)
    try:
        return units_of(takes, progress)
    except SaezuriError as error:
        folders = ", ".join(sorted({str(item.audio.parent) for item in items})[:3])
        raise SaezuriError(about(folders, error) if folders else error) from error
