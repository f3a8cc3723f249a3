"""The ways to adapt, and those that a user can choose. The window and `--help` import this."""

from dataclasses import dataclass
from typing import Literal

from engine.errors import SaezuriError

Compensation = Literal["realise", "cepstral mean", "none"]
AUTO_BASE = "auto"
"""In place of a base's name: whichever is nearest to the takes."""


@dataclass(frozen=True)
class Method:
    """The first three defaults are the best. The others are what the papers compare."""

    estimator: Literal["smaplr", "act"] = "smaplr"
    compensation: Compensation = "realise"
    per_leaf: bool = True
    """Whether the estimator is followed by MAP estimation of each leaf."""
    personal: bool = False
    """Whether the takes are a person's, in a room. Each is then studied alone and only once, and
    the voice takes their balance and intonation too."""


METHODS = {"smaplr": Method("smaplr", personal=True), "act": Method("act", personal=True)}
"""Both after REALISE."""
DEFAULT_METHOD = "smaplr"


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise SaezuriError(
            "{name}: no such method (choose from {methods})",
            "no-method",
            name=name[:40],
            methods=", ".join(METHODS),
        )
    return METHODS[name]
