"""Hold a conversation with a program on a pseudo-terminal."""

import os
import select
import signal
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from harness.engine import LARGEST_FILE, TIME_LIMIT, Run, TimedOut, Variables, environment

CONTROL_C, CONTROL_D = "\x03", "\x04"
Exchange = tuple[str, str]


def read_until(keyboard: int, prompt: str | None, deadline: float) -> str:
    """Return what is shown until it ends with `prompt`, or for None until the program has gone."""
    shown = ""
    while prompt is None or not shown.endswith(prompt):
        if not select.select([keyboard], [], [], max(deadline - time.monotonic(), 0))[0]:
            raise TimedOut(f"waited in vain for {prompt or 'the end'!r} after {shown!r}")
        try:
            more = os.read(keyboard, 65536)
        except OSError:  # how Linux says that the other end has closed
            more = b""
        if not more and prompt is not None:
            raise AssertionError(f"the program ended without asking {prompt!r}: {shown!r}")
        if not more:
            break
        shown += more.decode("latin-1").replace("\r", "")
    return shown


def converse(words: Sequence[str], folder: Path, exchanges: Sequence[Exchange] = (),
             variables: Variables | None = None) -> Run:
    """Run a program, and type each answer when its prompt appears. The result has the echo too."""
    keyboard, line = os.openpty()
    # A session's leader takes the first terminal that it opens for its own, and so gets Control-C.
    script = f'ulimit -f {LARGEST_FILE // 512}; exec "$@" <>"$0" >&0 2>&0'
    program = subprocess.Popen(
        ["/bin/sh", "-c", script, os.ttyname(line), *words], cwd=folder, stdin=line,
        env=environment(variables), start_new_session=True, pass_fds=[line],
        preexec_fn=restore_interrupts)
    os.close(line)
    deadline = time.monotonic() + TIME_LIMIT
    try:
        shown = ""
        for prompt, answer in exchanges:
            shown += read_until(keyboard, prompt, deadline)
            ending = "" if answer in (CONTROL_C, CONTROL_D) else "\n"
            os.write(keyboard, (answer + ending).encode("latin-1"))
        shown += read_until(keyboard, None, deadline)
        return Run(program.wait(TIME_LIMIT), shown, "")
    finally:
        program.kill()
        program.wait()
        os.close(keyboard)


def restore_interrupts() -> None:
    """Undo what a shell does to the jobs that it starts in the background."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
