import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
NO_SHARED = "../shared is absent"
# A test of another platform's behaviour names a platform in its reason: "needs POSIX modes and links".
EXPECTED_SKIP = re.compile(rf"{re.escape(NO_SHARED)}|\b(?:Windows|macOS|Linux|POSIX|other systems)\b")


def failed_if_skipped_unexpectedly(report):
    """CI installs every program that the tests use, so a skip there means that something has gone untested."""
    if os.environ.get("DOCXCITE_STRICT_SKIPS") and report.skipped and not hasattr(report, "wasxfail"):
        _, _, reason = report.longrepr
        if not EXPECTED_SKIP.search(reason):
            report.outcome, report.longrepr = "failed", f"Unexpected skip. {reason}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return failed_if_skipped_unexpectedly((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return failed_if_skipped_unexpectedly((yield))


@pytest.fixture(scope="session", autouse=True)
def no_encoding_warnings_in_child_processes():
    """tools/test.py turns them on for pytest. In a child, other packages' warnings would mix with its messages."""
    os.environ.pop("PYTHONWARNDEFAULTENCODING", None)


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """Keeps every test away from the user's own settings."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("DOCXCITE_HOME", str(folder))
    return folder


@pytest.fixture(scope="session")
def fixtures():
    return ROOT / "fixtures"


@pytest.fixture(scope="session")
def shared():
    """The real documents and labelled references, which are not part of the project."""
    folder = ROOT.parent / "shared"
    if not (folder / "corpus").is_dir():
        pytest.skip(NO_SHARED)
    return folder


@pytest.fixture(scope="session")
def display():
    """A screen for real windows: a private Xvfb for each worker where there is one, else the user's own."""
    if not shutil.which("Xvfb"):
        if sys.platform == "linux" and not os.environ.get("DISPLAY"):
            pytest.fail("Window tests need a display or Xvfb. tools/test.py installs it.")
        yield os.environ.get("DISPLAY", "")
        return
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        number = server.stdout.readline().strip()
        assert number, "Xvfb did not start."
        os.environ["DISPLAY"] = f":{number}"
        yield os.environ["DISPLAY"]
        server.terminate()
