"""What a Windows binary imports, from its PE header, and small DLLs of our own."""

import struct
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

_BY_NUMBER = 1 << 63


def imports(binary: Path) -> dict[str, list[str]]:
    """The names that it takes from each DLL, which is in lower case. Only 64-bit ones are read."""
    data = binary.read_bytes()
    (header,) = struct.unpack_from("<I", data, 0x3C)
    count, optional_size, magic = struct.unpack_from("<H12xH2xH", data, header + 6)
    if magic != 0x20B:
        return {}
    table = header + 24 + optional_size
    sections = [struct.unpack_from("<12xI4xI", data, table + 40 * at) for at in range(count)]

    def offset(address: int) -> int:
        start, stored_at = max(section for section in sections if section[0] <= address)
        return address - start + stored_at

    def text(address: int) -> str:
        return data[offset(address) : data.index(0, offset(address))].decode()

    found: dict[str, list[str]] = {}
    (entry,) = struct.unpack_from("<I", data, header + 24 + 120)
    while entry and any(fields := struct.unpack_from("<12x2I", data, offset(entry))):
        library, slot = fields
        names = found.setdefault(text(library).lower(), [])
        while symbol := struct.unpack_from("<Q", data, offset(slot))[0]:
            names += [] if symbol & _BY_NUMBER else [text(symbol + 2)]
            slot += 8
        entry += 20
    return found


def needed(binaries: Iterable[Path], candidates: Iterable[Path]) -> set[Path]:
    """The binaries, and the candidates that loading them would load."""
    unused = {path.name.lower(): path for path in candidates}
    found = list(binaries)
    for binary in found:
        found += [unused.pop(name) for name in imports(binary) if name in unused]
    return set(found)


def mingw(tool: str, *arguments: object, folder: Path) -> None:
    command = [f"x86_64-w64-mingw32-{tool}", *map(str, arguments)]
    subprocess.run(command, cwd=folder, check=True)


def write_stand_in(library: Path, users: Iterable[Path]) -> None:
    """A DLL with just the names that its users import, so that they load. Each returns 0."""
    names = {name for user in users for name in imports(user).get(library.name.lower(), ())}
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "stand_in.c")
        source.write_text(
            "".join(
                f"__declspec(dllexport) void *{n}(void) {{ return 0; }}\n" for n in sorted(names)
            )
        )
        options = ("-shared", "-nostdlib", "-Wl,--entry=0", "-Os", "-s")
        mingw("gcc", *options, source, "-o", library.absolute(), folder=source.parent)
