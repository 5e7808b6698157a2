"""This source against an earlier commit's, which git's history must hold. These figures stay off the page."""

import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

ROOT = Path(__file__).parents[2]
RELEASE = "1bad2ea"


@contextmanager
def released():
    """The folder of a checkout of that commit."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
        yield Path(folder)


def importing_from(checkout):
    """While it lasts, new processes import that checkout's gammaz."""
    return patch("sys.path", [str(checkout / "addin"), *sys.path])
