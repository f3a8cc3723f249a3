"""Entry point: the editor, or a command."""

import os
import sys


def main() -> None:
    # Our matrices are small: BLAS threads only compete with the audio callback and the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from cli.app import is_command, run_command

    arguments = sys.argv[1:]
    if is_command(arguments):
        sys.exit(run_command(arguments))
    from gui.app import run_editor

    sys.exit(run_editor(arguments))


if __name__ == "__main__":
    main()
