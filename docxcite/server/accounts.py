"""Who may sign in. Passwords are kept as salted scrypt hashes, and there is no account until one is added."""

import hashlib
import hmac
import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.files.locations import config_dir
from docxcite.files.locks import locked
from docxcite.files.schema import NUMBER, TEXT, Key, MapOf, Object
from docxcite.files.stored import StoredFormat

MIN_PASSWORD_LENGTH = 10
_NAME = re.compile(r"\w[\w.@-]{0,63}")


@dataclass(frozen=True, slots=True)
class Password:
    salt: str
    hash: str
    n: int
    r: int
    p: int

    def hash_of(self, text: str) -> str:
        typed = unicodedata.normalize("NFKC", text).encode(errors="replace")
        return hashlib.scrypt(typed, salt=self.salt.encode(), n=self.n, r=self.r, p=self.p, maxmem=2**28).hex()


@dataclass(frozen=True, slots=True)
class _AccountsFile:
    accounts: Mapping[str, Password] = field(default_factory=dict)


_PASSWORD = Object(
    Password,
    Key("salt", "salt", TEXT),
    Key("hash", "hash", TEXT),
    Key("n", "n", NUMBER),
    Key("r", "r", NUMBER),
    Key("p", "p", NUMBER),
)
_FORMAT = StoredFormat[_AccountsFile](
    "accounts",
    Object(_AccountsFile, Key("accounts", "accounts", MapOf(_PASSWORD), {})),
    "Restore it from a backup, or delete it and add the accounts again.",
)
_BLANK = Password(salt="", hash="", n=2**15, r=8, p=3)


def default_path() -> Path:
    """Not beside the library, whose folder is often shared or under version control."""
    return config_dir() / "accounts.json"


def account_name(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).strip().lower()


class Accounts:
    """The file is read at every use, so a change takes effect in a running server."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def read(self) -> dict[str, Password]:
        return dict(_FORMAT.read(self.path).accounts) if self.path.exists() else {}

    def verify(self, name: str, typed: str) -> Password | None:
        """An unknown name takes as long to refuse as a wrong password."""
        password = self.read().get(name, _BLANK)
        try:
            right = hmac.compare_digest(password.hash_of(typed).encode(), password.hash.encode())
        except (ValueError, TypeError, OverflowError) as error:
            raise _FORMAT.damaged(str(self.path), str(error)) from error
        return password if right else None

    def check_name(self, name: str, *, exists: bool) -> None:
        if not _NAME.fullmatch(name):
            raise DocxciteError(f"{name!r} cannot be an account's name. Use up to 64 letters, digits and . @ - _")
        if exists and name not in self.read():
            raise DocxciteError(f"{self.path}: there is no account {name}. See `docxcite accounts list`.")
        if not exists and name in self.read():
            raise DocxciteError(f"{self.path}: {name} has an account. To change it, use `docxcite accounts password`.")

    def set_password(self, name: str, typed: str, *, exists: bool = False) -> None:
        if len(typed) < MIN_PASSWORD_LENGTH:
            raise DocxciteError(f"The password is too short. Use at least {MIN_PASSWORD_LENGTH} characters.")
        salted = replace(_BLANK, salt=os.urandom(16).hex())
        with self._changing(name, exists) as accounts:
            accounts[name] = replace(salted, hash=salted.hash_of(typed))

    def remove(self, name: str) -> None:
        with self._changing(name, exists=True) as accounts:
            del accounts[name]

    @contextmanager
    def _changing(self, name: str, exists: bool) -> Iterator[dict[str, Password]]:
        with locked(self.path):
            self.check_name(name, exists=exists)
            accounts = self.read()
            yield accounts
            _FORMAT.write(self.path, _AccountsFile(accounts), private=True)
