import shutil
import subprocess
from dataclasses import replace

import pytest

from docxcite.library.group import store
from docxcite.server import accounts as accounts_module
from docxcite.server.accounts import Accounts, default_path
from docxcite.server.context import Site
from docxcite.server.mail import Mailer
from docxcite.server.web import create_app
from tests.server.loopback import mail_server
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
    return create_app(None, ("localhost", "127.0.0.1"))


@pytest.fixture
def new_client(site, application):
    application.extensions["docxcite"] = site
    return lambda: app_client(application)


@pytest.fixture
def restart(site, application):
    """Nothing but the files lasts."""
    return lambda: application.extensions.update(
        docxcite=Site(store.Store(site.store.path), site.accounts, site.mailer)
    )


@pytest.fixture(scope="session")
def certificate(tmp_path_factory):
    """One file with a key and its own certificate, for 127.0.0.1."""
    if not shutil.which("openssl"):
        pytest.skip("needs openssl")
    folder = tmp_path_factory.mktemp("certificate")
    command = "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -keyout key -out cert -addext"
    subprocess.run([*command.split(), "subjectAltName=IP:127.0.0.1"], cwd=folder, check=True, capture_output=True)
    (both := folder / "both.pem").write_bytes((folder / "key").read_bytes() + (folder / "cert").read_bytes())
    return both


@pytest.fixture
def inbox(site):
    with mail_server() as (received, port):
        site.mailer = Mailer("127.0.0.1", port, "library@example.org", security="none")
        yield received


@pytest.fixture
def guest(new_client):
    return new_client()


@pytest.fixture
def ann(new_client):
    return new_client().sign_in()
