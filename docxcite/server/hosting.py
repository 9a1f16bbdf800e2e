"""Running the pages on Waitress."""

import errno
import ipaddress
import logging
import socket
from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from waitress.server import create_server

from docxcite.errors import DocxciteError
from docxcite.server.context import Site
from docxcite.server.web import MAX_REQUEST_BYTES, create_app

_THREADS = 8
_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")


def serve(site: Site, host: str, port: int, say: Callable[[str], None]) -> None:
    """Returns when the user presses Ctrl+C."""
    with _listen(host, port) as listener:
        address, port = listener.getsockname()[:2]
        private = ipaddress.ip_address(address).is_loopback
        names = (*_LOOPBACK_NAMES, host.lower(), address, urlsplit(site.public_url).hostname or address)
        behind_proxy: dict[str, Any] = {"trusted_proxy": address, "trusted_proxy_headers": "x-forwarded-for"}
        server = create_server(
            create_app(site, names if private else ()),
            sockets=[listener],
            threads=_THREADS,
            ident="docxcite",
            # Flask explains a form that is somewhat too large. Waitress cuts off one that is far too large.
            max_request_body_size=4 * MAX_REQUEST_BYTES,
            max_request_header_size=2**16,
            **(behind_proxy if site.public_url and private else {}),
        )
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns whenever a request has to wait
        if not private and not site.https:
            say("Other computers can connect, and passwords will cross the network unencrypted. Prefer an HTTPS proxy.")
        shown = socket.gethostname() if ipaddress.ip_address(address).is_unspecified else address
        say(f"Serving on http://{f'[{shown}]' if ':' in shown else shown}:{port}/ (Ctrl+C stops it)")
        server.run()


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:  # a name that cannot be encoded is a TypeError
        if isinstance(error, OSError) and error.errno in (errno.EADDRINUSE, errno.EACCES):
            raise DocxciteError(f"Port {port} is in use or reserved. Choose another with --port.") from error
        raise DocxciteError(f"{host!r} is not an address of this computer. Correct --host, or leave it out.") from error
