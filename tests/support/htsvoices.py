"""A tiny .htsvoice with known values."""

import numpy as np

from engine.dsp.vocoders.synthesis import synthesize
from engine.japanese.text.reading import read_sentences
from engine.voices.htsvoice.reader import read_htsvoice
from engine.voices.speech.speaker import perform_sentence

CEPSTRUM = (6.0, 1.2, -0.5, 0.3)
F0_HZ = {"a": 220.0, "other": 110.0}
STATE_FRAMES = 4.0
_TREES = 'QS C-a { "*-a+*","*[a]*" }\n\n' + "".join(
    f'{{*}}[{state}]\n{{\n 0 C-a "x_s{state}_1" "x_s{state}_2"\n}}\n' for state in (2, 3)
)
_LEAVES = '{*}[2]\n "x_s2_1"\n{*}[3]\n "x_s3_1"\n'


def _pdf(*trees):
    counts = np.array([len(leaves) for leaves in trees], "<u4")
    return counts.tobytes() + np.concatenate(trees).astype("<f4").tobytes()


def htsvoice(
    rate=16_000, period=160, alpha=0.42, frames=(STATE_FRAMES,) * 2, cepstrum=CEPSTRUM, **header
):
    """Two states and no low-pass stream. `header` replaces fields."""
    spectrum = [[*cepstrum, 0, 0, 0, 0, *[0.1] * 8]]
    pitch = [[np.log(F0_HZ[name]), 0.01, 0.9] for name in ("other", "a")]
    blocks = {
        "DURATION_PDF": [_pdf([[*frames, 1.0, 1.0]])],
        "DURATION_TREE": [b'{*}[2]\n "dur_s2_1"\n'],
        "STREAM_WIN[MCP]": [b"1 1.0\n", b"3 -0.5 0.0 0.5\n"],
        "STREAM_WIN[LF0]": [b"1 1.0\n"],
        "STREAM_PDF[MCP]": [_pdf(spectrum, spectrum)],
        "STREAM_PDF[LF0]": [_pdf(pitch, pitch)],
        "STREAM_TREE[MCP]": [_LEAVES.encode()],
        "STREAM_TREE[LF0]": [_TREES.encode()],
        "GV_PDF[MCP]": [_pdf([[0.1] * 8])],
    }
    fields = {
        "HTS_VOICE_VERSION": "1.0", "SAMPLING_FREQUENCY": rate, "FRAME_PERIOD": period,
        "NUM_STATES": 2, "STREAM_TYPE": "MCP,LF0", "FULLCONTEXT_FORMAT": "HTS_TTS_JPN",
        "VECTOR_LENGTH[MCP]": 4, "VECTOR_LENGTH[LF0]": 1, "IS_MSD[MCP]": 0, "IS_MSD[LF0]": 1,
        "NUM_WINDOWS[MCP]": 2, "NUM_WINDOWS[LF0]": 1, "USE_GV[MCP]": 1,
        "OPTION[MCP]": f"ALPHA={alpha}",
    }  # fmt: skip
    data = b""
    for key, parts in blocks.items():
        spans = []
        for part in parts:
            spans.append(f"{len(data)}-{len(data) + len(part) - 1}")
            data += part
        fields[key] = ",".join(spans)
    lines = "".join(f"{key}:{value}\n" for key, value in (fields | header).items())
    return f"[GLOBAL]\n{lines}[DATA]\n".encode() + data


def read_and_speak(path):
    """What was accepted must also be fit to use."""
    performance = perform_sentence(next(read_sentences("あか？")), read_htsvoice(path).speech)
    assert np.isfinite(synthesize(performance.trajectories, "fast")).all()
