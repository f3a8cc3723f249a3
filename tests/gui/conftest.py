import os

import pytest

from gui.i18n import set_language

# Not on the user's screen, where a window manager and a real pointer would join in.
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture
def japanese(qapp):
    set_language("ja")
    yield
    set_language("en")
