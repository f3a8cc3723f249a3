"""A kind of stored file, and the steps that bring its older versions up to date."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, TypeVar

from engine.errors import FormatError
from engine.storage.codec import Codec, Omitted

T = TypeVar("T")
Plain = dict[str, Any]
Migration = Callable[[Plain], Plain]
"""From the JSON of one version to that of the next. It knows only JSON, since classes change."""


def only_added_fields(content: Plain) -> Plain:
    """The step to a version that older releases must refuse, and that `omitted` covers."""
    return content


@dataclass(frozen=True, eq=False)
class StoredFormat(Generic[T]):
    kind: str
    """Such as "project"."""
    content: type[T]
    omitted: Omitted = field(default_factory=dict)
    """Part of the format: a value here never changes. A new field gets the value that keeps older
    files as they were."""
    migrations: tuple[Migration, ...] = ()
    """From version 1 on."""

    @cached_property
    def codec(self) -> Codec:
        return Codec(self.omitted)

    @property
    def header(self) -> Plain:
        return {"format": f"saezuri-{self.kind}", "version": len(self.migrations) + 1}

    def check_header(self, document: Any) -> int:
        """Takes the header off a parsed file, and gives the file's version."""
        if type(document) is not dict or document.pop("format", None) != self.header["format"]:
            raise FormatError("is not a Saezuri {kind} file", "wrong-kind", kind=self.kind)
        version = document.pop("version", None)
        if type(version) is not int or version < 1:
            raise FormatError("has no valid format version", "no-version")
        if version > self.header["version"]:
            raise FormatError(
                "was made by a newer Saezuri ({kind} format {version}); please update",
                "newer-version",
                kind=self.kind,
                version=version,
            )
        return version

    def migrated(self, content: Any, version: int) -> Any:
        """The content has not been checked yet, so a step may meet anything."""
        try:
            for step in self.migrations[version - 1 :]:
                content = step(content)
        except (AttributeError, LookupError, RecursionError, TypeError) as error:
            raise FormatError(
                "is not laid out as version {version} was", "bad-old-version", version=version
            ) from error
        return content
