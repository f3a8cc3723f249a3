"""The recordings that a track keeps as guides."""

from dataclasses import dataclass

from engine.project.tempo import TempoMap


@dataclass(frozen=True, slots=True)
class Take:
    """It makes no sound in the song: following it leaves ordinary edits."""

    name: str
    path: str
    start_tick: int = 0
    end_tick: int = 0
    """The stretch that a sung take is for."""
    lead_s: float = 0.0
    """How much of the file comes before `start_tick`, or before its first sentence."""
    texts: tuple[str, ...] = ()
    """The sentences that a spoken take says."""
    shift_semitones: float = 0.0
    """How much higher it is drawn, so as to lie on what follows it."""
    unfollowed_ticks: tuple[int, ...] = ()
    """The starts of the notes where it was silent or did not fit."""

    def offset_s(self, tempo_map: TempoMap) -> float:
        """Where a sung take's first sample lies in the project."""
        return tempo_map.seconds(self.start_tick) - self.lead_s
