"""A loopback server that answers as Crossref and doi.org do, about invented works."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import pytest

from docxcite.lookup import client

TITLE = "Salt wedges in shallow northern estuaries"
TYPED = f"Berg, A., & Lind, B. (2019). {TITLE}. Journal of Tides, 12(3), 45-67."


def work(doi="10.5555/salt", **changes):
    return {
        "DOI": doi,
        "type": "journal-article",
        "title": [TITLE],
        "author": [{"given": "Anna", "family": "Berg", "sequence": "first"}, {"given": "Bo", "family": "Lind"}],
        "container-title": ["Journal of Tides"],
        "publisher": "Harbor Press",
        "issued": {"date-parts": [[2018, 11, 3]]},
        "published-online": {"date-parts": [[2018, 11, 3]]},
        "published-print": {"date-parts": [[2019, 2]]},
        "volume": "12",
        "issue": "3",
        "page": "45-67",
        "score": 99.0,
    } | {name.replace("_", "-"): value for name, value in changes.items()}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        service, path = self.server, unquote(urlsplit(self.path).path)
        service.requests.append((time.monotonic(), unquote(self.path), self.headers))
        by_doi = {f"/works/{each['DOI'].lower()}": each for each in service.works}
        if service.script:
            self.answer(*service.script.pop(0))
        elif path == "/works":
            self.answer(200, {"status": "ok", "message-type": "work-list", "message": {"items": service.works}})
        elif path in by_doi:
            self.answer(200, {"status": "ok", "message-type": "work", "message": by_doi[path]})
        elif path[1:] in service.elsewhere:
            self.answer(200, service.elsewhere[path[1:]])
        else:
            self.answer(404, "Resource not found.")

    def answer(self, status, content, headers=None, delay=0):
        time.sleep(delay)
        body = (content if isinstance(content, str) else json.dumps(content)).encode()
        self.send_response(status)
        for name, value in (self.server.limits | (headers or {}) | {"Content-Length": len(body)}).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def service(monkeypatch):
    """`works` are Crossref's, `elsewhere` is other agencies' by DOI, and `script` has answers to give first."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.works, server.elsewhere, server.script, server.requests = [], {}, [], []
        server.limits = {"x-rate-limit-limit": 1000, "x-rate-limit-interval": "1s", "x-concurrency-limit": 1}
        server.url, server.handle_error = f"http://127.0.0.1:{server.server_port}", lambda *_: None
        monkeypatch.setenv("DOCXCITE_LOOKUP_URL", server.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(client, "BACK_OFF_SECONDS", (0.01, 0.02))
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
