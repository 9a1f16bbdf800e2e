import os
import socket
from itertools import pairwise

import pytest

from docxcite.errors import Cancelled
from docxcite.lookup import cache, client, look_up
from docxcite.lookup.client import Client, Unavailable
from tests.lookup.service import work
from tests.lookup.test_matching import ARTICLE, article


def test_it_names_itself_and_keeps_to_the_stated_rate(service):
    service.limits["x-rate-limit-limit"] = 20
    look_up([article(volume=str(number)) for number in range(4)])
    assert all(later - earlier >= 0.05 for (earlier, *_), (later, *_) in pairwise(service.requests))
    assert [headers["User-Agent"].split("/")[0] for *_, headers in service.requests] == ["docxcite"] * 4


def test_it_backs_off_and_waits_as_long_as_it_is_told(service):
    service.works, service.script = [work()], [(429, "", {"Retry-After": 1}), (503, "")]
    assert look_up([ARTICLE]).comparisons[0].is_match
    assert service.requests[1][0] - service.requests[0][0] >= 1


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ([(500, "")] * 3, "out of order"),
        ([(429, "", {"Retry-After": 3600})], "busy"),
        ([(200, "", {}, 0.5)], "in time"),
    ],
)
def test_a_failing_service_is_given_up_once_and_no_doi_is_called_unknown(service, monkeypatch, script, cause):
    monkeypatch.setattr(client, "TIMEOUT_SECONDS", 0.1 if cause == "in time" else 20)
    service.script = list(script)
    result = look_up([article(DOI="10.5555/salt"), ARTICLE])
    assert (cause in result.trouble, result.not_looked_up, len(service.requests)) == (True, 2, len(script))
    assert [each.findings for each in result.comparisons] == [(), ()]


def test_a_sign_in_page_is_not_taken_for_an_answer_or_kept(service):
    service.works, service.script = [work()], [(200, "<html>Sign in</html>")]
    assert "sign-in page" in look_up([ARTICLE]).trouble
    assert look_up([ARTICLE]).comparisons[0].is_match


def test_a_reply_is_kept_for_a_week_and_serves_offline(service, home):
    service.works = [work()]
    look_up([ARTICLE])
    service.script = [(500, "")] * 3
    result = look_up([article(volume="1"), ARTICLE])
    assert (result.not_looked_up, result.comparisons[1].is_match, len(service.requests)) == (1, True, 4)
    (kept,) = (home / "look-ups").iterdir()
    os.utime(kept, (0, kept.stat().st_mtime - cache.KEPT_SECONDS - 1))
    look_up([ARTICLE])
    assert len(service.requests) == 5


def test_cancel_ends_a_wait(service):
    def progress(done, total):
        if service.requests:
            raise Cancelled

    service.script = [(429, "", {"Retry-After": 50})]
    with pytest.raises(Cancelled):
        look_up([ARTICLE], progress)


def test_a_publishers_missing_page_does_not_make_a_doi_unknown_and_no_file_is_followed(service):
    service.script = [(302, "", {"Location": "/landing"}), (404, ""), (302, "", {"Location": "file:///absent"})]
    assert [Client().get(f"{service.url}/10.7777/{name}") for name in "ab"] == [(True, None)] * 2


def test_the_systems_proxy_is_used(service, monkeypatch):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        closed = f"http://127.0.0.1:{unused.getsockname()[1]}/works"
        with pytest.raises(Unavailable, match="cannot be reached"):
            Client().get(closed)
        monkeypatch.setenv("http_proxy", service.url)
        for name in ("no_proxy", "NO_PROXY"):
            monkeypatch.delenv(name, raising=False)
        assert Client().get(closed).content["message"] == {"items": []}
