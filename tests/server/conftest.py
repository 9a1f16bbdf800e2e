from dataclasses import replace

import pytest

from docxcite.library.group import store
from docxcite.server import accounts as accounts_module
from docxcite.server.accounts import Accounts, default_path
from docxcite.server.context import Site
from docxcite.server.web import create_app
from tests.server.support import LIBRARY, PASSWORD, app_client


@pytest.fixture
def library(tmp_path):
    path = tmp_path / "group.bib"
    path.write_bytes(LIBRARY.encode())
    return path


@pytest.fixture
def accounts(monkeypatch):
    """With a cheap hash. The file records each hash's cost, so a server in another process takes it too."""
    monkeypatch.setattr(accounts_module, "_BLANK", replace(accounts_module._BLANK, n=16, p=1))
    accounts = Accounts(default_path())
    for name in ("ann", "bob"):
        accounts.set_password(name, PASSWORD)
    return accounts


@pytest.fixture
def site(library, accounts, monkeypatch):
    monkeypatch.setattr(store, "SETTLE_SECONDS", 0)
    return Site(store.Store(library), accounts)


@pytest.fixture(scope="session")
def application():
    """Compiling the templates is most of a test's time, so all tests share one application."""
    return create_app(None, ("localhost",))


@pytest.fixture
def new_client(site, application):
    application.extensions["docxcite"] = site
    return lambda: app_client(application)


@pytest.fixture
def guest(new_client):
    return new_client()


@pytest.fixture
def ann(new_client):
    return new_client().sign_in()
