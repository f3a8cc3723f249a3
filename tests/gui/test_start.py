import subprocess
import sys


def test_the_window_comes_before_the_slow_libraries():
    code = "import sys, gui.app; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "gui.window" in loaded
    assert not {"scipy", "numba", "pyopenjtalk", "pyqtgraph", "av", "joblib"} & loaded
