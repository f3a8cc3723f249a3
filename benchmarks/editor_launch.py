"""Starts the editor as `saezuri` does, and prints when each part of it is ready.

The argument is the time at which the process was spawned.
"""

import sys
import time

import main


def watch(spawned_at: float) -> None:
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication

    from gui.window import MainWindow

    window = next(w for w in QApplication.topLevelWidgets() if isinstance(w, MainWindow))
    panel, timer = window.singing, QTimer(window, interval=5)
    milestones = {
        "a usable window with the example": lambda: (
            window.windowHandle().isExposed() and panel.surface.notes
        ),
        "its first phrase ready to play": lambda: panel.roll.shown_phrases(),
        "the spectrogram drawn": lambda: panel.lanes.spectrogram.is_drawn,
    }

    def poll() -> None:
        name = next(iter(milestones))
        if milestones[name]():
            window.repaint()
            print(name, time.time() - spawned_at, time.process_time(), sep="\t")
            del milestones[name]
        if not milestones:
            timer.stop()
            window.close()

    timer.timeout.connect(poll)
    timer.start()


def run() -> None:
    from PySide6.QtWidgets import QApplication

    spawned_at, event_loop = float(sys.argv.pop()), QApplication.exec

    def watched(_: QApplication) -> int:
        watch(spawned_at)
        return event_loop()

    QApplication.exec = watched  # type: ignore[method-assign,assignment]
    main.main()


if __name__ == "__main__":
    run()
