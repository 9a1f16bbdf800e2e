import io
import shutil
import socket
import sys

import pytest

from docxcite.cli import main, serve
from docxcite.server.accounts import Accounts, default_path
from tests.server.support import PASSWORD


@pytest.fixture
def run(monkeypatch, capsys):
    def run(*arguments, typed=PASSWORD, encoding="utf-8"):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(f"{typed}\r\n".encode(encoding))))
        status = main([*map(str, arguments)])
        return status, "".join(capsys.readouterr())

    return run


def test_there_is_no_account_until_one_is_added_and_its_password_is_hashed(run):
    assert "There are no accounts" in run("accounts", "list")[1]
    assert run("accounts", "add", "Zoë")[0] == 0
    assert PASSWORD not in default_path().read_text(encoding="utf-8")
    assert Accounts(default_path()).verify("zoë", PASSWORD).n == 2**15
    assert sys.platform == "win32" or default_path().stat().st_mode & 0o077 == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_piped_password_is_the_first_line_as_any_shell_sends_it(run, accounts, encoding):
    run("accounts", "add", "cat", typed="fünf große Möwen\r\nmore", encoding=encoding)
    assert accounts.verify("cat", "fünf große Möwen")


def test_passwords_are_salted_and_accounts_can_be_changed_and_removed(run, accounts):
    assert accounts.read()["ann"].hash != accounts.read()["bob"].hash
    run("accounts", "password", "ann", typed="eight short boats")
    assert (accounts.verify("ann", PASSWORD), bool(accounts.verify("ann", "eight short boats"))) == (None, True)
    run("accounts", "remove", "bob")
    assert run("accounts", "list") == (0, "ann\n")


@pytest.mark.parametrize(
    ("action", "name", "typed", "message"),
    [
        ("add", "ann", PASSWORD, "has an account"),
        ("add", "a b", PASSWORD, "cannot be an account's name"),
        ("add", "cat", "short", "at least 10"),
        ("password", "cat", PASSWORD, "no account cat"),
        ("remove", "cat", "", "no account cat"),
    ],
)
def test_a_refused_change_leaves_the_accounts_alone(run, accounts, action, name, typed, message):
    before = accounts.read()
    status, said = run("accounts", action, name, typed=typed)
    assert (status, accounts.read()) == (2, before)
    assert message in said


def test_version_one_opens_and_a_newer_file_is_left_alone(run, fixtures, tmp_path):
    path = shutil.copy(fixtures / "stored" / "accounts-1.json", tmp_path / "accounts.json")
    assert Accounts(path).verify("example", "only for this test")
    path.write_bytes(newer := path.read_bytes().replace(b'"version": 1', b'"version": 2'))
    assert "a newer docxcite" in run("accounts", "add", "ann", "--accounts", path)[1]
    assert path.read_bytes() == newer


@pytest.mark.parametrize(("frozen", "advice"), [(False, "-m pip install flask waitress"), (True, "with Python")])
def test_serve_says_how_to_get_flask(run, library, monkeypatch, frozen, advice):
    monkeypatch.setattr(serve, "find_spec", lambda name: None)
    monkeypatch.setattr(sys, "frozen", frozen, raising=False)
    status, said = run("serve", library)
    assert (status, said.count("\n")) == (2, 1)
    assert advice in said


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--smtp-host 127.0.0.1", "needs both"),
        ("--smtp-host 127.0.0.1 --mail-from nobody", "not an e-mail address"),
        ("--smtp-host 127.0.0.1 --mail-from a@example.org --smtp-user a", "DOCXCITE_SMTP_PASSWORD"),
        ("--public-url example.org/refs", "not a site's root"),
        ("--host=", "is empty"),
        ("", "is in use"),
    ],
)
def test_serve_explains_why_it_cannot_start(run, library, arguments, message):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, said = run("serve", library, "--port", taken.getsockname()[1], *arguments.split())
    assert status == 2
    assert message in said.splitlines()[-1]


def test_serve_takes_only_a_bib_file_that_exists(run, fixtures, tmp_path):
    assert "only a .bib file" in run("serve", fixtures / "sample.docx")[1]
    assert "no such file" in run("serve", tmp_path / "missing.bib")[1]
