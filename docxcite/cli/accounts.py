"""docxcite accounts: who may sign in to a served library."""

import argparse
import codecs
import getpass
import sys
from pathlib import Path

from docxcite.cli.messages import say
from docxcite.errors import DocxciteError
from docxcite.server.accounts import Accounts, account_name, default_path

_ACTIONS = {
    "add": "make an account",
    "password": "change an account's password",
    "remove": "delete an account",
    "list": "show the accounts' names",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    for name, summary in _ACTIONS.items():
        action = actions.add_parser(name, help=summary, description=f"{summary.capitalize()}.")
        if name != "list":
            action.add_argument("name", type=account_name)
        add_file_argument(action)


def add_file_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--accounts",
        type=Path,
        default=default_path(),
        metavar="FILE",
        help="the accounts file (default: accounts.json in your settings folder)",
    )


def run(args: argparse.Namespace) -> int:
    accounts = Accounts(args.accounts)
    if args.action == "list":
        for name in (names := sorted(accounts.read())):
            print(name)
        if not names:
            say(f"There are no accounts in {accounts.path}. Make one with `docxcite accounts add NAME`.")
    elif args.action == "remove":
        accounts.remove(args.name)
        say(f"Removed {args.name} from {accounts.path}")
    else:
        exists = args.action == "password"
        accounts.check_name(args.name, exists=exists)
        accounts.set_password(args.name, _ask_password(args.name), exists=exists)
        say(f"Saved {args.name} in {accounts.path}")
    return 0


def _ask_password(name: str) -> str:
    """Never an argument, which the shell's history and other users could see."""
    if not sys.stdin.isatty():
        from docxcite.files.decoding import decode

        # Git Bash's terminal is a pipe, so a person may be typing, and no end of input will come.
        say(f"Reading the password for {name} from standard input.")
        line = sys.stdin.buffer.readline(4096)
        rest = sys.stdin.buffer.read(4096) if line.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else b""
        return decode(line + rest, "standard input").partition("\n")[0].rstrip("\r")
    try:
        typed, again = getpass.getpass(f"Password for {name}: "), getpass.getpass("The same again: ")
    except EOFError as error:
        raise DocxciteError("No password was typed, so nothing was changed.") from error
    if typed != again:
        raise DocxciteError("The two passwords differ, so nothing was changed. Try again.")
    return typed
