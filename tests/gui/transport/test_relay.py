import threading

from PySide6.QtCore import QEvent, QObject

from gui.transport.relay import Relay


def test_a_window_may_be_deleted_while_a_thread_posts_to_it(qapp):
    calls = []
    for _ in range(300):
        window = QObject()
        post = Relay(window).to(calls.append)
        thread = threading.Thread(target=lambda post=post: list(map(post, range(200))))
        thread.start()
        window.deleteLater()
        qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        thread.join()
        qapp.processEvents()
    assert calls == []
    Relay(window := QObject()).to(calls.append)("alive")
    qapp.processEvents()
    assert calls == ["alive"]
