"""Which DLLs a Windows binary needs, from the import table of its PE header."""

import struct
from collections.abc import Iterable
from pathlib import Path


def imported_names(binary: Path) -> list[str]:
    """In lower case. Only 64-bit binaries are read; others give none."""
    data = binary.read_bytes()
    (header,) = struct.unpack_from("<I", data, 0x3C)
    count, optional_size, magic = struct.unpack_from("<H12xH2xH", data, header + 6)
    if magic != 0x20B:
        return []
    table = header + 24 + optional_size
    sections = [struct.unpack_from("<12xI4xI", data, table + 40 * at) for at in range(count)]

    def offset(address: int) -> int:
        start, stored_at = max(section for section in sections if section[0] <= address)
        return address - start + stored_at

    names = []
    (entry,) = struct.unpack_from("<I", data, header + 24 + 120)
    while entry and (name := struct.unpack_from("<I", data, offset(entry) + 12)[0]):
        names.append(data[offset(name) : data.index(0, offset(name))].decode().lower())
        entry += 20
    return names


def needed(binaries: Iterable[Path], candidates: Iterable[Path]) -> set[Path]:
    """The binaries, and the candidates that loading them would load."""
    unused = {path.name.lower(): path for path in candidates}
    found = list(binaries)
    for binary in found:
        found += [unused.pop(name) for name in imported_names(binary) if name in unused]
    return set(found)
