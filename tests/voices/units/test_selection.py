import pytest

from engine.train.units.cutting import cut_units
from engine.voices.units.splicing import with_units
from tests.support.inventories import performance_of, utterance
from tests.support.vowels import peak_hz


@pytest.mark.parametrize(("selection", "scale"), [("mld", 1.0), ("per", 1.06)])
def test_the_chosen_method_decides_which_recording_is_heard(selection, scale):
    """One "a t e" joins the unit before it exactly; the other was said among the same phonemes."""
    inventory = cut_units(
        [utterance("k a s a o"), utterance("e a t e"), utterance("s a t e", 1.06)]
    )
    own = performance_of(utterance("k a s a t e", 1.03))
    (t,) = (each for each in own.phonemes if each.name == "t")
    cepstrum = with_units(own, inventory, selection).trajectories.cepstrum
    in_t = round(100 * (t.start_s + t.end_s))
    assert peak_hz(cepstrum[in_t], 3000, 5000) == pytest.approx(4000 * scale, abs=80)
