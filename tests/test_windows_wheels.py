import re
import zipfile

import pytest

from portable import wheels
from portable.pruning import QT_MODULES


@pytest.fixture
def target(tmp_path, monkeypatch):
    monkeypatch.setattr(wheels, "pip", lambda *_: None)
    published = {
        "app-1-py3-none-any": [
            "colour; os_name == 'nt'",
            "unix; sys_platform == 'linux'",
            "old; python_version < '3.13'",
        ],
        "colour-1-cp313-cp313-win_amd64": [],
        "colour-2-cp39-abi3-win_amd64": [],
        "colour-3-cp313-cp313-linux_x86_64": [],
        "picky-1-py3-none-any": ["colour<2"],
    }
    for name, needs in published.items():
        with zipfile.ZipFile(tmp_path / f"{name}.whl", "w") as wheel:
            wheel.writestr("x.dist-info/METADATA", "".join(f"Requires-Dist: {n}\n" for n in needs))
    return wheels.Target((3, 13), tmp_path)


def test_markers_and_pins_are_read_as_on_windows(target):
    assert [w.name[:8] for w in target.resolve(["app"], [])] == ["app-1-py", "colour-2"]
    assert target.resolve(["app"], ["colour==1"])[1].name.startswith("colour-1")


@pytest.mark.parametrize(("needs", "pins"), [(["app"], ["colour==3"]), (["colour", "picky"], [])])
def test_a_missing_wheel_or_a_conflict_fails(target, needs, pins):
    with pytest.raises(SystemExit, match="colour"):
        target.resolve(needs, pins)


def test_the_zip_keeps_every_qt_module_that_the_editor_imports():
    source = "".join(path.read_text("utf-8") for path in (wheels.ROOT / "gui").rglob("*.py"))
    assert {"Core"} < set(re.findall(r"PySide6(?:\.| import )Qt(\w+)", source)) <= set(QT_MODULES)
