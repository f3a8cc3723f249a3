from queue import SimpleQueue

from engine.child_process import ChildProcess

_CHILD = """
import os
from engine.child_process import ParentProcess
with ParentProcess() as parent:
    parent.send((parent.inbox.get(), os.read(0, 1)))
"""


def test_a_childs_standard_input_is_empty_and_not_the_pipe(tmp_path, monkeypatch):
    (tmp_path / "reading_child.py").write_text(_CHILD)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    replies = SimpleQueue()
    child = ChildProcess("reading_child", replies.put, lambda: replies.put("ended"))
    try:
        child.send("hello")
        assert replies.get(timeout=30) == ("hello", b"")
    finally:
        child.kill()
