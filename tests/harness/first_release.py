"""The program as it was first released, for tests that need what it writes."""

import os
import subprocess
import unittest
from pathlib import Path

from harness.engine import BUILD, ROOT

COMMIT = "2dd2366"


def program() -> str:
    """Return $WEFTEX_FIRST_RELEASE, or else build the commit under build/, once."""
    if named := os.environ.get("WEFTEX_FIRST_RELEASE"):
        return str(Path(named).resolve())
    tree = BUILD / "first-release"
    built = tree / "build/quick/bin/weftex"
    if built.exists():
        return str(built)
    try:
        sources = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True,
                                 check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        raise unittest.SkipTest(f"there is no history from which to build {COMMIT}") from None
    tree.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-x"], cwd=tree, input=sources, check=True)
    # The make that runs the tests must not hand on its settings.
    environment = {name: os.environ[name] for name in ("PATH", "HOME") if name in os.environ}
    done = subprocess.run(["make", "FLAVOUR=quick", "FLAVOUR_quick=-O0"], cwd=tree, env=environment,
                          text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode != 0:
        raise RuntimeError(f"{COMMIT} could not be built:\n{done.stdout}")
    return str(built)
