"""Asking a web service politely: one request at a time, at the rate that it states, and never twice for one thing."""

import http.client
import json
import re
import ssl
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from email.message import Message
from typing import IO, Any, NamedTuple
from urllib.parse import urlsplit

import truststore

from docxcite import __version__
from docxcite.errors import DocxciteError
from docxcite.lookup import cache

TIMEOUT_SECONDS: float = 20
BACK_OFF_SECONDS: tuple[float, ...] = (1, 3, 9)
_LONGEST_WAIT_SECONDS = 60
_FIRST_GAP_SECONDS = 0.2
_CANCEL_CHECK_SECONDS = 0.1
_LARGEST_REPLY = 20 * 2**20
_CHUNK = 2**16
_NOT_FOUND, _TOO_MANY, _SERVER_ERROR = 404, 429, 500
_INTERVAL = re.compile(r"(\d{1,4})(ms|s|m)?")
_SECONDS_IN = {"ms": 0.001, "s": 1, "m": 60}


class Unavailable(DocxciteError):
    """The service cannot be reached, or keeps failing. Asking for more would only cost time."""


class Reply(NamedTuple):
    exists: bool
    """False only if the service itself said that there is no such thing."""
    content: Any = None
    """Its JSON, or None if it gave none."""


class _Redirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(
        self, req: urllib.request.Request, fp: IO[bytes], code: int, msg: str, headers: Any, newurl: str
    ) -> urllib.request.Request | None:
        """doi.org passes a request on to the DOI's agency. Only a secure address, or the same server, is followed."""
        old, new = urlsplit(req.full_url), urlsplit(newurl)
        is_allowed = new.scheme == "https" or (new.scheme, new.netloc) == (old.scheme, old.netloc)
        return super().redirect_request(req, fp, code, msg, headers, newurl) if is_allowed else None


class Client:
    def __init__(self, still_wanted: Callable[[], None] = lambda: None) -> None:
        """`still_wanted` is called while waiting, and raises to cancel."""
        self._still_wanted = still_wanted
        secure = urllib.request.HTTPSHandler(context=truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT))
        self._opener = urllib.request.build_opener(secure, _Redirects)  # which takes the system's proxy
        self._gap, self._next_at = _FIRST_GAP_SECONDS, 0.0
        self.trouble: Unavailable | None = None
        """Once set, only what is in the cache is answered."""

    def get(self, url: str, accept: str = "application/json") -> Reply:
        if known := cache.recall(url):
            return Reply(*known)
        if self.trouble:
            raise self.trouble
        try:
            reply = self._with_retries(url, accept)
        except Unavailable as trouble:
            self.trouble = trouble
            raise
        if reply.content is not None or not reply.exists:
            cache.remember(url, *reply)
        return reply

    def _with_retries(self, url: str, accept: str) -> Reply:
        host = urlsplit(url).hostname
        for back_off in (*BACK_OFF_SECONDS, None):
            status, headers, body, is_passed_on = self._request(url, accept)
            if status != _TOO_MANY and (status < _SERVER_ERROR or is_passed_on):
                return Reply(status != _NOT_FOUND or is_passed_on, _parsed(body))
            asked = headers.get("Retry-After", "")
            wait = int(asked) if asked.isascii() and asked.isdigit() and len(asked) < 10 else back_off
            if back_off is None or wait is None or wait > _LONGEST_WAIT_SECONDS:
                break
            self._next_at = time.monotonic() + max(wait, self._gap)
        raise Unavailable(f"{host} is busy or out of order. Try again later.")

    def _request(self, url: str, accept: str) -> tuple[int, Message, bytes, bool]:
        """The status, the headers, the body, and whether they are from another address than the one asked."""
        self._wait_for_turn()
        headers = {"Accept": accept, "User-Agent": f"docxcite/{__version__} (an editor of reference lists)"}
        try:
            try:
                answer = self._opener.open(urllib.request.Request(url, headers=headers), timeout=TIMEOUT_SECONDS)
            except urllib.error.HTTPError as refusal:
                with refusal:
                    self._keep_to_limits(refusal.headers)
                    return refusal.code, refusal.headers, b"", refusal.geturl() != url
            with answer:
                self._keep_to_limits(answer.headers)
                return answer.status, answer.headers, self._read(answer), answer.geturl() != url
        except (OSError, http.client.HTTPException, ValueError) as error:
            raise _unreachable(urlsplit(url).hostname or url, getattr(error, "reason", error)) from error

    def _read(self, answer: http.client.HTTPResponse) -> bytes:
        """A reply that trickles in is given up like one that never comes."""
        body, deadline = bytearray(), time.monotonic() + TIMEOUT_SECONDS
        while len(body) <= _LARGEST_REPLY and (chunk := answer.read1(_CHUNK)):
            self._still_wanted()
            if time.monotonic() > deadline:
                raise TimeoutError
            body += chunk
        return bytes(body) if len(body) <= _LARGEST_REPLY else b""

    def _wait_for_turn(self) -> None:
        self._still_wanted()
        while (left := self._next_at - time.monotonic()) > 0:
            time.sleep(min(left, _CANCEL_CHECK_SECONDS))
            self._still_wanted()

    def _keep_to_limits(self, headers: Message) -> None:
        """A limit of "5" in an interval of "1s" leaves a fifth of a second between requests."""
        limit = headers.get("X-Rate-Limit-Limit", "")
        interval = _INTERVAL.fullmatch(headers.get("X-Rate-Limit-Interval", ""))
        if interval and re.fullmatch("[1-9][0-9]{0,5}", limit):
            seconds = int(interval[1]) * _SECONDS_IN[interval[2] or "s"]
            self._gap = min(seconds / int(limit), _LONGEST_WAIT_SECONDS)
        self._next_at = time.monotonic() + self._gap


def _parsed(body: bytes) -> Any:
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        return None


def _unreachable(host: str, cause: object) -> Unavailable:
    if isinstance(cause, ssl.SSLCertVerificationError):
        return Unavailable(f"This computer does not trust the certificate of {host}. Check its date and its proxy.")
    if isinstance(cause, TimeoutError):
        return Unavailable(f"{host} did not answer in time. Try again later.")
    return Unavailable(f"{host} cannot be reached. Check the internet connection.")
