"""What the engine says to a user, in a form that can be translated."""

import errno
from typing import Any, Self


class Message(str):
    """A line of English that remembers the template, the code and the values that made it.

    The code says what happened, for a program. The editor translates the template, and fills it
    with the values, which may be messages themselves. Pass both as literals: lupdate collects them.
    A word or phrase that is only ever a value needs no code.
    """

    template: str
    code: str
    values: dict[str, Any]

    def __new__(cls, template: str, code: str = "", /, **values: object) -> Self:
        plain = {k: v if isinstance(v, int | float) else str(v) for k, v in values.items()}
        self = super().__new__(cls, template.format(**plain))
        self.template, self.code, self.values = template, code, plain
        return self

    def __str__(self) -> str:
        """Itself, so that `str(error)` is still a message."""
        return self

    def __getnewargs_ex__(self) -> tuple[tuple[str, str], dict[str, Any]]:
        return (self.template, self.code), self.values


def about(subject: object, cause: object) -> Message:
    """Names the file, track or note that a message or an error is about, and keeps its code."""
    line = str(cause)
    if isinstance(line, Message):
        return Message(ABOUT, line.code, subject=subject, cause=line)
    return Message(ABOUT, subject=subject, cause=" ".join(line.split()))


ABOUT = "{subject}: {cause}"
"""The one template that is the same in every language."""

_SYSTEM_CAUSES = {
    errno.ENOENT: Message("No such file or directory", "no-such-file"),
    errno.EACCES: Message("Permission denied", "no-permission"),
    errno.EPERM: Message("Permission denied", "no-permission"),
    errno.EEXIST: Message("File exists", "file-exists"),
    errno.EISDIR: Message("Is a directory", "is-a-directory"),
    errno.ENOTDIR: Message("Not a directory", "not-a-directory"),
    errno.ENOSPC: Message("No space left on device", "disk-full"),
    errno.EROFS: Message("Read-only file system", "read-only-disk"),
    errno.ENAMETOOLONG: Message("File name too long", "name-too-long"),
    errno.EIO: Message("Input/output error", "disk-error"),
}


def system_cause(error: OSError) -> str:
    """Why the system refused. A rare cause comes in the system's own words."""
    return _SYSTEM_CAUSES.get(error.errno or 0) or error.strerror or str(error)
