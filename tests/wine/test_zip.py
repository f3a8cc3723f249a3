import shutil
import time
import zipfile

import av
import numpy as np
import pytest
import soundfile

import projects
from cli.app import run_command
from engine.storage.extensions import THROUGH_LIBRESVIP
from engine.storage.project_file import read_project
from tests.support import editor_projects
from tests.support.banks import write_set
from tests.support.desktop import focus_window, xdotool
from tests.support.takes import write_take


@pytest.fixture(scope="module")
def song(wine):
    (wine.folder / "短い 歌.svp").write_bytes(editor_projects.svp())
    return "短い 歌.svp"


def heard(path):
    samples = soundfile.read(path)[0]
    assert samples.std() > 0.003
    return samples


def wait_for(condition):
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.5)


def test_the_zip_is_small_and_has_its_notices(wine):
    assert wine.archive.stat().st_size < 350e6
    with zipfile.ZipFile(wine.archive) as archive:
        names, notices = archive.namelist(), archive.read("Saezuri/NOTICES.txt").decode()
    assert max(map(len, names)) < 160
    assert all(f"Saezuri/licences/{name}.txt" in names for name in ("common/LGPL-3", "soxr"))
    assert all(part in notices for part in ("PySide6_Essentials 6", "libx264", "saezuri 0"))


def test_the_zip_has_no_gpl_encoder(wine):
    encoders = list(wine.folder.glob("Saezuri/python/Lib/av.libs/libx26[45]*"))
    assert [path.stat().st_size < 10_000 for path in encoders] == [True, True]
    code = "import av; print(*{about['license'] for about in av._core.library_meta.values()})"
    assert wine.python(code).strip() == "LGPL version 3 or later"


def test_this_is_code_page_932_without_pysptk(wine):
    code = "import locale, importlib.util as u; print(locale.getencoding(), u.find_spec('pysptk'))"
    assert wine.python(code).split() == ["cp932", "None"]


def test_an_empty_message_outlasts_a_poll(wine):
    """Joblib wakes its manager thread with one, and hangs now and then if it is lost."""
    code = """
import faulthandler, multiprocessing
faulthandler.dump_traceback_later(30, exit=True)
reader, writer = multiprocessing.Pipe(False)
writer.send_bytes(b'')
print(reader.poll(), reader.recv_bytes())
"""
    assert wine.python(code).split() == ["True", "b''"]


@pytest.mark.parametrize("vocoder", ["fast", "world", "mlsa", "cwv"])
def test_it_sings_as_it_does_here(wine, song, tmp_path, vocoder):
    wine.saezuri("sing", song, "--vocoder", vocoder, "-o", "歌 声.wav")
    here = tmp_path / "here.wav"
    assert (
        run_command(["sing", str(wine.folder / song), "--vocoder", vocoder, "-o", str(here)]) == 0
    )
    assert np.corrcoef(heard(wine.folder / "歌 声.wav").ravel(), heard(here).ravel())[0, 1] > 0.95


def test_it_speaks_kanji_and_english(wine):
    wine.saezuri("say", "今日は髙﨑で zorbing をします。", "--voice", "mei", "-o", "話.mp3")
    assert len(heard(wine.folder / "話.mp3")) > 48000


@pytest.mark.parametrize("name", ["svp", "ufdata", "vpr", "vsqx", "ccs", "tssln", "vvproj"])
def test_it_imports_other_editors_projects(wine, name):
    content = getattr(editor_projects, name)()
    data = content.encode() if isinstance(content, str) else content
    (wine.folder / f"曲.{name}").write_bytes(data)
    assert "そ" in wine.saezuri("notes", f"曲.{name}", encoding="utf-8")


def test_every_reader_of_libresvip_loads(wine):
    code = """
from engine.scores.foreign.process import converter
from engine.storage.extensions import THROUGH_LIBRESVIP
print(*(converter(ending[1:])._alias_ for ending in THROUGH_LIBRESVIP))
"""
    assert wine.python(code).split() == [ending[1:] for ending in THROUGH_LIBRESVIP]


@pytest.mark.parametrize(
    ("ending", "sound", "picture"),
    [
        ("m4a", "aac", None),
        ("mp4", "aac", "libx264"),
        ("mov", "aac", "libx265"),
        ("webm", "libopus", "libvpx-vp9"),
        ("mkv", "libopus", "libsvtav1"),
    ],
)
def test_it_reads_the_sound_of_a_container(wine, ending, sound, picture):
    with av.open(str(wine.folder / f"録音.{ending}"), "w") as container:
        stream = container.add_stream(sound, 48000, layout="mono")
        if picture:
            video = container.add_stream(picture, 5, width=64, height=64)
            for index in range(5):
                still = av.VideoFrame.from_ndarray(np.zeros((64, 64, 3), np.uint8))
                still.pts = index
                container.mux(video.encode(still))
            container.mux(video.encode(None))
        tone = 0.2 * np.sin(np.arange(48000, dtype=np.float32) * 0.03)
        frame = av.AudioFrame.from_ndarray(tone[None], "fltp", "mono")
        frame.sample_rate = 48000
        container.mux([*stream.encode(frame), *stream.encode(None)])
    wine.saezuri("resynth", f"録音.{ending}", "-o", f"録音 {ending}.wav")
    assert len(heard(wine.folder / f"録音 {ending}.wav")) == pytest.approx(48000, rel=0.05)


def test_it_adds_a_bank_under_any_name(wine, song):
    write_set(wine.folder / "音源")
    wine.saezuri("add-voice", "音源", "--name", "ミク♡")
    assert "ミク\\u2661" in wine.saezuri("voices")
    wine.saezuri("sing", song, "--voice", "ミク♡", "-o", "ミク♡.wav")
    heard(wine.folder / "ミク♡.wav")


def test_a_voice_may_have_a_devices_name(wine):
    wine.saezuri("add-voice", "Saezuri/python/Lib/resources/voices/nit.voice", "--name", "aux")
    assert "aux" in wine.saezuri("voices").split()


def test_it_adapts(wine):
    write_take(wine.folder / "録り", 0)
    wine.saezuri("adapt", "録り", "-o", "私.voice")
    wine.saezuri("say", "こんにちは", "--voice", "私.voice", "-o", "私.wav")
    heard(wine.folder / "私.wav")


def test_a_speaker_learns_to_sing(wine, song):
    wine.saezuri("sing", song, "--voice", "mei", "-o", "メイ.wav")
    heard(wine.folder / "メイ.wav")


_WORKERS = """
from pathlib import Path
from queue import SimpleQueue
from joblib import Parallel, delayed
from engine.child_process import ChildProcess
from engine.studio.protocol import Finished, Job, Request
from engine.studio.session import new_session
from gui.voices.outcome import Outcome

def answer(module, message, kind):
    replies = SimpleQueue()
    ChildProcess(module, replies.put, lambda: replies.put(None)).send(message)
    return next(reply for reply in iter(replies.get, None) if isinstance(reply, kind))

print(Parallel(2)(delayed(abs)(n) for n in (-1, -2)))
print(answer('engine.studio.worker', Request(Job.ADAPT, new_session('pjs')), Finished))
voice = Path('Saezuri/python/Lib/resources/voices/nit.voice')
print(answer('gui.voices.worker', {'path': voice, 'name': '写し'}, Outcome).name)
"""


def test_the_workers_answer(wine):
    assert wine.python(_WORKERS).splitlines()[-3:] == ["[1, 2]", "Finished(error=None)", "写し"]


@pytest.mark.parametrize("name", ["con.wav", "NUL.wav", "aux/a.wav", "a:b?.wav", "何:何.wav"])
def test_a_name_that_windows_refuses_gets_one_line(wine, name):
    (line,) = wine.saezuri("say", "あ", "-o", name, status=1).splitlines()
    assert "Windows" in line


def test_a_held_file_is_waited_for_and_then_explained(wine):
    code = """
import threading
from pathlib import Path
from engine.storage.files import write_bytes
path = Path('使用中')
threading.Timer(0.3, path.open('wb').close).start()
write_bytes(path, b'second')
with path.open('rb'):
    try:
        write_bytes(path, b'third')
    except Exception as error:
        print(error)
"""
    assert "another program may have it open" in wine.python(code)
    assert (wine.folder / "使用中").read_bytes() == b"second"


def windows_of_other_processes(window):
    """A console belongs to conhost.exe. The editor's dialogs and tooltips are its own."""
    shown = xdotool("search", "--onlyvisible", "--name", ".").split()
    own = xdotool("search", "--pid", xdotool("getwindowpid", window)).split()
    return set(shown) - set(own)


def test_the_editor_opens_plays_and_saves(wine, speakers):
    path = shutil.copy(projects.FOLDER / "sakura.saezuri", wine.folder / "さくら の歌.saezuri")
    first_key = read_project(path).tracks[0].notes[0].key
    editor = wine.start("Saezuri.exe", path.name)
    window = focus_window(".Saezuri")
    wait_for(lambda: path.stem in xdotool("getwindowname", window))
    assert not windows_of_other_processes(window), "a console"
    with speakers.capture() as capture:
        xdotool("key", "space")
        wait_for(lambda: len(capture.sound()) > 48000)
    xdotool("key", "--delay", 300, "space", "ctrl+a", "Up", "ctrl+s")
    wait_for(lambda: read_project(path).tracks[0].notes[0].key == first_key + 1)

    def quits():
        """The editor takes no keys until its save has returned, which is after the file changes."""
        xdotool("key", "ctrl+q")
        return editor.poll() is not None

    wait_for(quits)
    assert editor.returncode == 0
    log = next(wine.folder.parent.glob("users/*/**/saezuri.log"))
    assert b"Traceback" not in log.read_bytes()
