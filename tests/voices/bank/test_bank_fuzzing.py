from tests.support.bank_fuzzing import bank_targets
from tests.support.fuzzing import fault


def test_a_mutated_bank_is_read_or_refused_in_one_line(tmp_path):
    for name, target in bank_targets(tmp_path).items():
        (path := tmp_path / name).write_bytes(target.sample)
        target.read(path)
        assert [found for seed in range(20) if (found := fault(target, path, seed))] == [], name
