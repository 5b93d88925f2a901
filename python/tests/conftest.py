"""These test the installed package. KCLINE names the tool, which some compare it with."""
import os
import subprocess
import sys
from pathlib import Path

import pytest

os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def tool(root):
    def run(*words, text=""):
        command = [os.environ.get("KCLINE", root / "src/kcline"), *map(str, words)]
        done = subprocess.run(command, input=text, capture_output=True, text=True)
        assert done.returncode in (0, 1), done.stderr
        return done.stdout

    return run


@pytest.fixture
def python(tmp_path):
    """Runs a script in a process of its own. The limit only ends one that hangs."""
    def run(script):
        done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True,
                              text=True, timeout=120)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return run


@pytest.fixture(autouse=True)
def close_figures():
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")
