"""Our pitch tracker beside WORLD's two, against the labels and scores of pjs-song/dev."""

import time
from collections.abc import Callable, Sequence

import numpy as np

from benchmarks.common import data_folder, print_table
from benchmarks.recordings import labelled_songs
from engine.constants import FRAME_S, FRAME_SAMPLES, SAMPLE_RATE, Floats
from engine.corpus.recording import Recording
from engine.dsp.pitch import HIGHEST_HZ, LOWEST_HZ, track_pitch
from engine.dsp.trajectories import hz_to_midi
from engine.japanese.phonemes import VOWELS
from engine.storage.audio_files import read_audio

VOICELESS = ("s", "sh", "ch", "ts", "k", "t", "p")
NOISE_DB = -10.0
GROSS_SEMITONES = 6.0


def ours(samples: Floats) -> Floats:
    return track_pitch(samples, len(samples) // FRAME_SAMPLES + 1, singing=True)


def dio(samples: Floats) -> Floats:
    import pyworld

    rough = pyworld.dio(samples, SAMPLE_RATE, LOWEST_HZ, HIGHEST_HZ)
    return pyworld.stonemask(samples, *rough, SAMPLE_RATE)


def harvest(samples: Floats) -> Floats:
    import pyworld

    return pyworld.harvest(samples, SAMPLE_RATE, LOWEST_HZ, HIGHEST_HZ)[0]


def middle_half(start_s: float, end_s: float) -> slice:
    margin_s = (end_s - start_s) / 4
    return slice(max(round((start_s + margin_s) / FRAME_S), 0), round((end_s - margin_s) / FRAME_S))


def measure(
    track: Callable[[Floats], Floats], takes: Sequence[tuple[Recording, Floats]]
) -> list[str]:
    lost, added, gross, cpu_s, length_s = [], [], [], 0.0, 0.0
    for song, samples in takes:
        start = time.process_time()
        f0_hz = track(samples)
        cpu_s += time.process_time() - start
        length_s += len(samples) / SAMPLE_RATE
        heard = [(x.text, f0_hz[middle_half(x.start_s, x.end_s)] > 0) for x in song.labels]
        lost += [~voiced for name, voiced in heard if name in VOWELS]
        added += [voiced for name, voiced in heard if name in VOICELESS]
        for note in song.syllables:
            sung_hz = f0_hz[middle_half(note.start_s, note.end_s)]
            gross.append(np.abs(hz_to_midi(sung_hz[sung_hz > 0]) - note.key) > GROSS_SEMITONES)
    shares = (f"{np.concatenate(wrong).mean():.1%}" for wrong in (lost, added, gross))
    return [*shares, f"{cpu_s / length_s:.3f}"]


def main() -> None:
    songs = labelled_songs("pjs-song/dev")
    clean = [(song, read_audio(song.item.audio).mono_48k().astype(float)) for song in songs]
    cafe = read_audio(data_folder("noise") / "coffee-shop.ogg").mono_48k()
    cafe *= 10.0 ** (NOISE_DB / 20.0) / cafe.std()
    noisy = [(song, x + x.std() * np.resize(cafe, len(x))) for song, x in clean]
    print_table(
        ("tracker", "audio", "vowels unvoiced", "consonants voiced", "gross", "CPU s a second"),
        (
            [track.__name__, name, *measure(track, takes)]
            for name, takes in (("clean", clean), ("café", noisy))
            for track in (ours, dio, harvest)
        ),
    )


if __name__ == "__main__":
    main()
