"""The sounds by which a voice is compared with the one that it started from."""

from dataclasses import replace

from engine.constants import Floats
from engine.render.export import render_audio
from engine.render.renderer import Renderer
from engine.studio.protocol import PreviewKind
from engine.voices.choosing import sample_project
from engine.voices.library import describe_voice


def render_previews(
    base: str, adapted: str | None, renderer: Renderer
) -> dict[PreviewKind, Floats]:
    """Both sing in the adapted voice's range, so that they differ only by voice."""
    keys, samples = describe_voice(adapted or base).keys, {}
    for name in filter(None, (base, adapted)):
        voice = replace(describe_voice(name), keys=keys)
        for sung, able in ((False, voice.speaks), (True, voice.sings)):
            if able:
                sample = sample_project(voice, sung=sung)
                samples[PreviewKind(sung, name == adapted)] = render_audio(sample, renderer)
    return samples
