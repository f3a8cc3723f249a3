"""Only scripts/test-windows runs these."""

import contextlib
import os

import pytest

from benchmarks.loopback import Loopback

collect_ignore_glob = [] if "SAEZURI_WINE" in os.environ else ["test_*"]


@pytest.fixture(scope="session")
def speakers():
    with contextlib.closing(Loopback()) as device:
        yield device


@pytest.fixture(scope="session")
def wine(tmp_path_factory, speakers):
    from tests.support.wine import unpacked_zip

    version, scratch = os.environ["SAEZURI_WINE"], tmp_path_factory.mktemp("wine")
    with unpacked_zip(version, scratch, speakers.variables) as rig:
        yield rig
