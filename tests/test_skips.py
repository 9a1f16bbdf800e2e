"""In CI, a test that skips for want of a program must fail the run."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

TESTS = """
import pytest

@pytest.mark.skipif(True, reason="needs pandoc")
def test_marked(): pass

def test_from_within(): pytest.skip("biber is not installed")

def test_real_documents(shared): pass

@pytest.mark.skipif(True, reason="only Windows refuses this")
def test_platform(): pass

@pytest.mark.xfail
def test_known_fault(): assert False
"""


@pytest.mark.parametrize(
    ("strict", "status", "summary"),
    [("", 0, "5 skipped, 1 xfailed in"), ("1", 1, "1 failed, 2 skipped, 1 xfailed, 2 errors in")],
)
def test_only_skips_for_absent_data_or_another_platform_are_expected(tmp_path, strict, status, summary):
    folder = tmp_path / "project" / "tests"
    folder.mkdir(parents=True)
    shutil.copy(Path(__file__).with_name("conftest.py"), folder)
    (folder / "test_some.py").write_text(TESTS, encoding="utf-8")
    (folder / "test_whole_file.py").write_text("import pytest\npytest.importorskip('absent')\n", encoding="utf-8")
    plain_pytest = {"PYTEST_ADDOPTS": "", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "--quiet", "--continue-on-collection-errors"],
        cwd=folder,
        env=os.environ | plain_pytest | {"DOCXCITE_STRICT_SKIPS": strict},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == status and done.stdout.splitlines()[-1].startswith(summary), done.stdout
