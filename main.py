"""Entry point: the editor, or a command."""

import os
import sys


def _claim_taskbar_button() -> None:
    """Or Windows would show the editor under Python's icon."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("Saezuri.Editor")


def main() -> None:
    # Our matrices are small: BLAS threads only compete with the audio callback and the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from cli.app import is_command, run_command
    from cli.console import prepare_streams

    prepare_streams()
    arguments = sys.argv[1:]
    if is_command(arguments):
        sys.exit(run_command(arguments))
    from gui.app import run_editor
    from gui.input_method import choose_input_method

    choose_input_method()
    _claim_taskbar_button()
    sys.exit(run_editor(arguments))


if __name__ == "__main__":
    main()
