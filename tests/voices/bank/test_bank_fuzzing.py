import pytest

from tests.support.bank_fuzzing import bank_targets
from tests.support.fuzzing import fault


@pytest.mark.parametrize("name", bank_targets())
def test_a_mutated_bank_is_read_or_refused_in_one_line(name, tmp_path):
    target = bank_targets()[name]
    (tmp_path / name).write_bytes(target.sample)
    target.read(tmp_path / name)
    assert [found for seed in range(20) if (found := fault(target, tmp_path / name, seed))] == []
