"""Between strokes, which the user draws across a phrase, and the pieces stored on its anchors.

A stroke is an (n, 2) array of (seconds in the phrase, value) in order of time. For `pitch_drawn`
its values are absolute: a hundred times the MIDI pitch. A doubled point marks an end as free: see
`engine.render.joins`.
"""

from itertools import pairwise

import numpy as np

from engine.constants import Floats
from engine.project.edits import CURVES, PITCH_DRAWN, PITCH_SHIFT, Curve, Edits, with_pieces
from engine.project.splicing import clip, repeats
from engine.render.joins import joins, placed
from engine.voices.performance import Anchor
from gui.timeline.surface import ShownPhrase

DRAWN, SHIFT = PITCH_DRAWN.field, PITCH_SHIFT.field
_FROM_KEY = {kind.field for kind in CURVES if kind.from_key}
_TOUCHING_S = 0.001
_SAME_VALUE = 0.5


def simplify(stroke: Floats, tolerance: float) -> Floats:
    """Drops the points whose loss moves the line by less than `tolerance` (Douglas-Peucker)."""
    times, values = stroke.T
    kept, spans = {0, len(stroke) - 1}, [(0, len(stroke) - 1)]
    while spans:
        low, high = spans.pop()
        if high - low > 1:
            line = np.interp(times[low:high], times[[low, high]], values[[low, high]])
            errors = np.abs(values[low:high] - line)
            worst = low + 1 + int(errors[1:].argmax())
            if errors[worst - low] > tolerance:
                kept.add(worst)
                spans += [(low, worst), (worst, high)]
    return stroke[sorted(kept)]


def _frame(anchor: Anchor, field: str) -> tuple[Floats, Floats]:
    """The offset and scale that take an anchor's stored points to a stroke's."""
    base = 100 * anchor.reference_midi if field in _FROM_KEY else 0.0
    return np.array([anchor.start_s, base]), np.array([max(anchor.end_s - anchor.start_s, 1e-4), 1])


def _to_stroke(piece: Curve, anchor: Anchor, field: str) -> Floats:
    offset, scale = _frame(anchor, field)
    return offset + scale * np.array(piece, float)


def _to_piece(stroke: Floats, anchor: Anchor, field: str) -> Curve:
    offset, scale = _frame(anchor, field)
    points = ((stroke - offset) / scale).tolist()
    return tuple((round(position, 5), round(value, 3)) for position, value in points)


def with_curves(edits: Edits, field: str, pieces: list[Curve]) -> Edits:
    return with_pieces(edits, {field: sorted(pieces)})


def owned_spans(phrase: ShownPhrase) -> list[tuple[float, float]]:
    """The phrase's time, shared out among its anchors. A note hidden under a chord gets none."""
    anchors, heard = phrase.anchors, {each.anchor for each in phrase.rendered.performance.phonemes}
    owners = [i for i, anchor in enumerate(anchors) if i in heard or anchors.count(anchor) == 1]
    seams = [(anchors[i].end_s + anchors[j].start_s) / 2 for i, j in pairwise(owners)]
    edges = pairwise([phrase.rendered.start_s, *seams, phrase.rendered.end_s])
    spans = dict(zip(owners, edges, strict=False))
    return [spans.get(index, (0.0, 0.0)) for index in range(len(anchors))]


def erase(phrase: ShownPhrase, field: str, start_s: float, end_s: float) -> ShownPhrase:
    phrase = _with_joins(phrase, field, start_s, end_s)

    def erased(edits: Edits, anchor: Anchor) -> Edits:
        kept = []
        for piece in getattr(edits, field):
            stroke = _to_stroke(piece, anchor, field)
            if stroke[-1, 0] < start_s or stroke[0, 0] > end_s:
                kept.append(piece)
                continue
            head, tail = clip(stroke, -np.inf, start_s), clip(stroke, end_s + 1e-9, np.inf)
            parts = np.vstack([head, head[-1:]]), np.vstack([tail[:1], tail])
            kept += [_to_piece(part, anchor, field) for part in parts if len(part)]
        return with_curves(edits, field, kept) if getattr(edits, field) else edits

    return phrase.with_edits(map(erased, phrase.edits, phrase.anchors))


def write(phrase: ShownPhrase, field: str, stroke: Floats, margin_s: float = 0.0) -> ShownPhrase:
    """Lays a stroke over what is there, and joins it to any line a margin away on either side."""
    start_s, end_s = stroke[0, 0] - margin_s, stroke[-1, 0] + margin_s
    phrase = erase(phrase, field, start_s, end_s)
    lines = read(phrase, field)
    before = [line[-1:] for line in lines if abs(line[-1, 0] - start_s) < _TOUCHING_S]
    after = [line[:1] for line in lines if abs(line[0, 0] - end_s) < _TOUCHING_S]
    head = before[0] if before and before[0][0, 0] < stroke[0, 0] else stroke[:1]
    tail = after[0] if after and after[0][0, 0] > stroke[-1, 0] else stroke[-1:]
    return _add(phrase, field, np.vstack([head, stroke, tail]))


def _with_joins(phrase: ShownPhrase, field: str, start_s: float, end_s: float) -> ShownPhrase:
    """Before an edit among them, stores the joins that the renderer would only infer."""
    pieces = placed([getattr(edits, field) for edits in phrase.edits], phrase.anchors)
    gaps = joins(pieces, from_key=field in _FROM_KEY)
    if any(gap.before.times_s[0] <= end_s and start_s <= gap.after.times_s[-1] for gap in gaps):
        for gap in gaps:
            bases = [_frame(piece.anchor, field)[0][1] for piece in (gap.before, gap.after)]
            values = np.add(bases, (gap.before.values[-1], gap.after.values[0]))
            phrase = _add(phrase, field, np.column_stack([gap.ends_s, values]))
    return phrase


def _add(phrase: ShownPhrase, field: str, stroke: Floats) -> ShownPhrase:
    def written(edits: Edits, anchor: Anchor, span: tuple[float, float]) -> Edits:
        part = clip(stroke, *span)
        if not len(part):
            return edits
        return with_curves(edits, field, [*getattr(edits, field), _to_piece(part, anchor, field)])

    return phrase.with_edits(map(written, phrase.edits, phrase.anchors, owned_spans(phrase)))


def read(phrase: ShownPhrase, field: str) -> list[Floats]:
    """The strokes as they were drawn: pieces that touch are one, without the points of the cut."""
    pieces = [
        _to_stroke(piece, anchor, field)
        for edits, anchor in zip(phrase.edits, phrase.anchors, strict=False)
        for piece in getattr(edits, field)
    ]
    strokes: list[Floats] = []
    for piece in sorted(pieces, key=lambda stroke: stroke[0, 0]):
        piece = piece[~repeats(piece)]
        if strokes and np.all(np.abs(piece[0] - strokes[-1][-1]) < (_TOUCHING_S, _SAME_VALUE)):
            before = strokes[-1]
            seam = simplify(np.vstack([before[-2:], piece[1:2]]), _SAME_VALUE)
            strokes[-1] = np.vstack([before[:-2], seam, piece[2:]])
        else:
            strokes.append(piece)
    return strokes
