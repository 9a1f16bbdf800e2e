"""A mail server and an HTTPS proxy, both on 127.0.0.1."""

import asyncio
import contextlib
import email
import email.policy
import http.client
import socket
import ssl
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def server_context(certificate):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate)
    return context


class Inbox(list):
    delay = 0

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("nobody"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        await asyncio.sleep(self.delay)
        self.append((envelope.rcpt_tos, email.message_from_bytes(envelope.content, policy=email.policy.SMTP)))
        return "250 OK"


@contextlib.contextmanager
def mail_server(security="none", certificate=None, login=None, without=()):
    """Yields what it receives, and its port. Its refusal of a login quotes the password, as a careless one might."""

    def authenticate(server, session, envelope, mechanism, given):
        if [given.login, given.password] == [part.encode() for part in login]:
            return AuthResult(success=True)
        return AuthResult(success=False, handled=False, message=f"535 Wrong: {given.password!r}")

    options = {}
    if login:
        options = {"authenticator": authenticate, "auth_required": True, "auth_exclude_mechanism": without}
        options |= {"auth_require_tls": security == "starttls"}
        options["ssl_context" if security == "tls" else "tls_context"] = server_context(certificate)
    controller = Controller(inbox := Inbox(), "127.0.0.1", free_port(), server_hostname="localhost", **options)
    controller.start()
    try:
        yield inbox, controller.port
    finally:
        controller.stop()


class _Forwarding(BaseHTTPRequestHandler):
    def forward(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = dict(self.headers) | {"X-Forwarded-For": self.server.visitor}
        with contextlib.closing(http.client.HTTPConnection(self.server.behind, timeout=60)) as connection:
            connection.request(self.command, self.path, body, headers)
            reply = connection.getresponse()
            self.send_response_only(reply.status)
            for name, value in reply.getheaders():
                if name != "Connection":
                    self.send_header(name, value)
            self.end_headers()
            self.wfile.write(reply.read())

    do_GET = do_POST = forward


@contextlib.contextmanager
def https_proxy(certificate):
    """Set `behind` to the server's host and port. `visitor` is the address that it reports for each request."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Forwarding) as proxy:
        context = server_context(certificate)
        proxy.socket = context.wrap_socket(proxy.socket, server_side=True, do_handshake_on_connect=False)
        proxy.visitor, proxy.handle_error = "127.0.0.2", lambda *_: None  # Chromium drops its first handshakes
        threading.Thread(target=proxy.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield proxy
        finally:
            proxy.shutdown()
