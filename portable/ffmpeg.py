"""Takes the video encoders out of PyAV's FFmpeg: x264 and x265 are under the GPL.

Saezuri only decodes sound, but FFmpeg does not load without a DLL of each name. dav1d stays,
because FFmpeg opens a decoder for every stream when it probes a file, and has no other for AV1.
"""

from pathlib import Path

from portable.libraries import needed, write_stand_in

_NEVER_CALLED = ("x264", "x265", "SvtAv1Enc", "vmaf", "vpl", "vpx", "webp")


def replace_encoders(folder: Path) -> None:
    own = [*folder.glob("av*.dll"), *folder.glob("sw*.dll")]
    for library in own:
        if b" license: LGPL version" not in library.read_bytes():
            raise SystemExit(f"{library.name}: this FFmpeg was not built under the LGPL")
    for name in _NEVER_CALLED:
        for library in list(folder.glob(f"lib{name}*.dll")):
            write_stand_in(library, own)
    for library in set(folder.glob("*.dll")) - needed(own, folder.glob("*.dll")):
        library.unlink()
