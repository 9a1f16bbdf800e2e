import os
import subprocess
import sys

import pytest

from docxcite.cli import main
from docxcite.cli.window import how_to_get_tk
from tests.app.driver import Driver


def run_python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], env=os.environ | environment, capture_output=True, encoding="utf-8"
    )


def test_without_tk_the_app_says_how_to_get_it(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "tkinter", None)
    assert main([]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert how_to_get_tk(sys.platform) in line
    assert "docxcite convert" in line


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_the_app_says_so_and_survives_having_no_console():
    result = run_python(
        "import sys; from docxcite.cli import main\n"
        "first = main([]); sys.stdout = sys.stderr = None; sys.exit(10 * first + main([]))",
        DISPLAY="",
    )
    (line,) = result.stderr.splitlines()
    assert (result.returncode, "display" in line, "docxcite convert" in line) == (22, True, True)


@pytest.mark.parametrize(
    ("word", "hint"), [("covert", "Did you mean “convert”?"), ("export", "The commands are convert, ")]
)
def test_a_mistyped_command_gets_a_hint(word, hint, capsys):
    assert main([word, "thesis.docx"]) == 2
    assert hint in capsys.readouterr().err


def test_the_app_starts_without_drag_and_drop_and_with_damaged_settings(display, home, monkeypatch):
    monkeypatch.setitem(sys.modules, "tkinterdnd2", None)
    (home / "settings.json").write_text("{", encoding="utf-8")
    with Driver() as app:
        assert "Open files…" in app.text()
        assert "drop" not in app.text()
        assert "settings.json" in app.host.status.get()
