import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

from benchmarks.common import DATA
from tests.support.loopback import loopback  # noqa: F401

settings.register_profile("quick", derandomize=True, max_examples=30, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SAEZURI_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("SAEZURI_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test sees the user's voices and settings, or another test's."""
    monkeypatch.setenv("SAEZURI_HOME", str(tmp_path_factory.mktemp("home")))


@pytest.fixture(scope="session")
def shared():
    if not DATA.is_dir():
        pytest.skip("the corpora and sample scores are not at ../shared or $SAEZURI_DATA")
    return DATA
