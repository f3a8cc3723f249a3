import re
import zipfile

import pytest

from portable import wheels
from portable.ffmpeg import replace_encoders
from portable.notices import check_libraries
from portable.pruning import QT_MODULES


@pytest.fixture
def resolve(tmp_path, monkeypatch):
    """Against a folder of wheels, with no network."""
    for variable, value in {"FIND_LINKS": tmp_path, "OFFLINE": 1, "NO_CACHE": 1}.items():
        monkeypatch.setenv(f"UV_{variable}", str(value))
    published = {
        "app-1-py3-none-any": ["colour; os_name == 'nt'", "unix; sys_platform == 'linux'"],
        "colour-1-cp312-cp312-win_amd64": [],
        "unix-1-cp312-cp312-linux_x86_64": [],
    }
    for stem, needs in published.items():
        name = stem.partition("-")[0]
        lines = ["Metadata-Version: 2.1", f"Name: {name}", "Version: 1"]
        lines += [f"Requires-Dist: {need}" for need in needs]
        with zipfile.ZipFile(tmp_path / f"{stem}.whl", "w") as wheel:
            wheel.writestr(f"{name}-1.dist-info/METADATA", "\n".join(lines))

    def resolved(need, python):
        project = tmp_path / "pyproject.toml"
        project.write_text(f'[project]\nname = "ours"\nversion = "1"\ndependencies = ["{need}"]')
        return wheels.wheels_of(project, python)

    return resolved


def test_markers_are_read_as_on_windows(resolve):
    assert resolve("app", "3.12") == ["app==1", "colour==1"]


@pytest.mark.parametrize(("need", "lacking"), [("app", "colour"), ("unix", "unix")])
def test_a_dependency_with_no_wheel_for_that_python_fails(resolve, need, lacking):
    with pytest.raises(SystemExit, match=lacking):
        resolve(need, "3.13")


def test_the_notices_and_the_dlls_must_agree(tmp_path):
    written = "One\n    Files: libs\\one-*.dll\n"
    with pytest.raises(SystemExit, match=r"one-.*not in the zip"):
        check_libraries(tmp_path, written)
    (tmp_path / "libs").mkdir()
    (tmp_path / "libs" / "one-2.dll").touch()
    check_libraries(tmp_path, written)
    (tmp_path / "libs" / "two.DLL").touch()
    with pytest.raises(SystemExit, match=r"two\.DLL: no entry"):
        check_libraries(tmp_path, written)


def test_an_ffmpeg_under_the_gpl_is_refused(tmp_path):
    (tmp_path / "avcodec-62.dll").write_bytes(b"libavcodec license: GPL version 3 or later")
    with pytest.raises(SystemExit, match="not built under the LGPL"):
        replace_encoders(tmp_path)


def test_the_zip_keeps_every_qt_module_that_the_editor_imports():
    source = "".join(path.read_text("utf-8") for path in (wheels.ROOT / "gui").rglob("*.py"))
    assert {"Core"} < set(re.findall(r"PySide6(?:\.| import )Qt(\w+)", source)) <= set(QT_MODULES)
