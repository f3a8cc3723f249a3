import pytest

from engine.render.renderer import Renderer
from tests.support.editor import Desk
from tests.support.studio import open_studio  # noqa: F401


@pytest.fixture(scope="session")
def renderer():
    """Shared, so that the same opening song is rendered once."""
    return Renderer()


@pytest.fixture
def desk(qapp, renderer):
    desk = Desk(renderer=renderer)
    yield desk
    desk.close()


@pytest.fixture
def choose_path(monkeypatch):
    """Stands in for the system's file dialogs."""

    def choose(path):
        dialog = "gui.dialogs.QFileDialog"
        monkeypatch.setattr(f"{dialog}.getOpenFileName", lambda *_: (str(path), ""))
        monkeypatch.setattr(f"{dialog}.getSaveFileName", lambda *_: (str(path), ""))
        monkeypatch.setattr(f"{dialog}.getExistingDirectory", lambda *_: str(path))
        return path

    return choose
