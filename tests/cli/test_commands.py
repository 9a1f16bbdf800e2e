import pytest

from docxcite import __version__
from docxcite.cli import convert, main
from docxcite.cli.commands import COMMANDS
from docxcite.cli.messages import FAULT


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_explains_itself(command, capsys):
    with pytest.raises(SystemExit) as stopped:
        main([command, "--help"])
    assert stopped.value.code == 0
    assert COMMANDS[command][1:] in " ".join(capsys.readouterr().out.split())


def test_the_version_is_printed(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"docxcite {__version__}\n"


def test_a_fault_of_our_own_is_one_line_and_a_log(monkeypatch, capsys, home):
    monkeypatch.setattr(convert, "run", lambda _: 1 / 0)
    assert main(["convert", "a.docx"]) == FAULT
    (line,) = capsys.readouterr().err.splitlines()
    assert "ZeroDivisionError" in line
    assert line.endswith(str(home / "docxcite.log"))
    assert "Traceback" in (home / "docxcite.log").read_text(encoding="utf-8")


def test_a_fault_that_cannot_be_logged_is_shown_in_full(monkeypatch, capsys, home):
    (home / "docxcite.log").mkdir()
    monkeypatch.setattr(convert, "run", lambda _: 1 / 0)
    assert main(["convert", "a.docx"]) == FAULT
    assert "Please report it with this:\nTraceback" in capsys.readouterr().err
