"""docxcite serve: a BibTeX library on web pages."""

import argparse
import os
import sys
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

from docxcite.cli import options
from docxcite.cli.accounts import add_file_argument
from docxcite.cli.messages import say, warn
from docxcite.errors import DocxciteError
from docxcite.server.accounts import Accounts
from docxcite.server.mail import DEFAULT_PORTS, Mailer, check_address

PASSWORD_VARIABLE = "DOCXCITE_SMTP_PASSWORD"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("library", type=Path, metavar="LIBRARY.bib")
    parser.add_argument("--port", type=_port, default=8080, help="default: 8080; 0 takes any free port")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: this computer only)")
    parser.add_argument("--public-url", default="", metavar="URL", help="the address of a proxy in front of the server")
    add_file_argument(parser)
    options.add_arguments(parser)
    mail = parser.add_argument_group("mail", "Mail is off unless --smtp-host and --mail-from are given.")
    mail.add_argument("--smtp-host", metavar="HOST")
    mail.add_argument("--smtp-port", type=_port, metavar="PORT", help="default: 587, or 465 for tls, or 25 for none")
    mail.add_argument("--smtp-security", choices=DEFAULT_PORTS, default="starttls", help="default: starttls")
    mail.add_argument("--smtp-user", default="", metavar="NAME", help=f"its password is read from {PASSWORD_VARIABLE}")
    mail.add_argument("--mail-from", metavar="ADDRESS", help="the sender of every mail")


def run(args: argparse.Namespace) -> int:
    if not (find_spec("flask") and find_spec("waitress")):
        raise DocxciteError(f"serve needs Flask and Waitress, the optional `server` extra. {_how_to_install()}")
    from docxcite.library.group.store import Store
    from docxcite.server.context import Site
    from docxcite.server.hosting import serve

    if not args.host.strip():  # which would mean every address
        raise DocxciteError("--host is empty. Give an address, or leave it out.")
    _check_public_url(args.public_url)
    mailer, accounts = _mailer(args), Accounts(args.accounts)
    if not accounts.read():
        say("There are no accounts, so the library is read-only. Make one with `docxcite accounts add NAME`.")
    store = Store(args.library)
    library = store.current()
    for problem in filter(None, (library.decoded.warning, *library.problems)):
        warn(problem)
    say(f"{args.library.name}: {len(library.records):,} in the library. Mail is {'on' if mailer else 'off'}.")
    serve(Site(store, accounts, mailer, options.parse_options(args), args.public_url), args.host, args.port, say)
    return 0


def _how_to_install() -> str:
    if getattr(sys, "frozen", False):
        return "This packaged app lacks them. Install docxcite with Python and pip instead."
    # PowerShell does not run a quoted path.
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    return f"Install them with: {python} -m pip install flask waitress"


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 2**16):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to 65535")
    return int(text)


def _check_public_url(url: str) -> None:
    try:
        parts = urlsplit(url)
    except ValueError:
        parts = urlsplit("")
    if url and not (parts.scheme in ("http", "https") and parts.hostname and parts.path in ("", "/")):
        raise DocxciteError(f"--public-url {url} is not a site's root. Write it like https://refs.example.org")


def _mailer(args: argparse.Namespace) -> Mailer | None:
    if not (args.smtp_host or args.mail_from or args.smtp_user or args.smtp_port):
        return None
    if not (args.smtp_host and args.mail_from):
        raise DocxciteError("Mail needs both --smtp-host and --mail-from. Give the two of them.")
    password = os.environ.get(PASSWORD_VARIABLE, "")
    if args.smtp_user and not password:
        raise DocxciteError(f"--smtp-user needs a password. Put it in the environment variable {PASSWORD_VARIABLE}.")
    if args.smtp_user and args.smtp_security == "none":
        raise DocxciteError("The SMTP password would be sent unencrypted. Use --smtp-security starttls or tls.")
    port = args.smtp_port or DEFAULT_PORTS[args.smtp_security]
    return Mailer(args.smtp_host, port, check_address(args.mail_from), args.smtp_security, args.smtp_user, password)
