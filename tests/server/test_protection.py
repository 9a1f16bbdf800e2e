import mimetypes
import time
from pathlib import Path

import pytest

from docxcite.server import limits
from docxcite.server.web import create_app
from tests.server.support import ARTICLE, LIBRARY, PASSWORD

MARKUP = "\"'></textarea><script>alert(1)</script><b id=typed>"


@pytest.fixture
def later(monkeypatch):
    def skip(seconds):
        now = time.time() + seconds
        monkeypatch.setattr(limits.time, "time", lambda: now)

    return skip


def test_every_post_needs_this_browsers_own_token(ann, guest, application, library):
    posts = [rule.rule for rule in application.url_map.iter_rules() if "POST" in rule.methods]
    assert len(posts) == 13
    for address in posts:
        for token in ("", "é", guest.csrf):
            assert "The form has expired" in ann.open(address, {"csrf": token}).text
            assert ann.status == 403


def test_a_guest_can_neither_change_nor_mail(guest, ann, library):
    _, confirmed = ann.open("/add").press("Continue", ARTICLE).request_for("Save")
    for address in (
        "/paste",
        "/review",
        "/save",
        "/ticked/mail",
        "/list/review",
        "/list/save",
        "/remove",
        "/restore",
        "/checked",
    ):
        assert "Only signed-in users" in guest.open(address, dict(confirmed) | {"csrf": guest.csrf}).text
    resumed = dict(confirmed) | {"csrf": guest.csrf, "resume": "editing.save"}
    assert "Only signed-in users" in guest.open("/resume", resumed).text
    for address in ("/remove?key=gull1", "/removed", "/list/added"):
        assert guest.open(address).page.xpath("//h1/text()") == ["Sign in"]
    assert library.read_text(encoding="utf-8") == LIBRARY


def test_signing_in_leads_on_to_the_page_that_was_wanted_and_keeps_ticks(guest):
    guest.open("/").press("Save ticks", ticks=["sea"]).open("/edit?key=sea")
    guest.press("Sign in", {"name": " Ann", "password": PASSWORD})
    assert guest.box("key") == "sea"
    assert "Ticked (1)" in guest.text


@pytest.mark.parametrize("target", ["https://example.org/", "//example.org", "/\\example.org", "/\t/example.org"])
def test_a_form_never_leads_to_another_site(guest, target):
    assert guest.browser.post("/ticked", data={"csrf": guest.csrf, "go": target}).location == "/"


@pytest.mark.parametrize("https", [False, True])
def test_the_cookie_is_out_of_reach_of_scripts_and_other_sites(guest, site, https):
    site.https = https
    reply = guest.browser.get("/")
    cookie = reply.headers["Set-Cookie"]
    assert {"HttpOnly", "SameSite=Lax"} <= set(cookie.split("; "))
    assert ("; Secure" in cookie, cookie.startswith("__Host-")) == (https, https)
    assert "default-src 'none'" in reply.headers["Content-Security-Policy"]


@pytest.mark.parametrize(("name", "kind"), [("ticks.js", "text/javascript"), ("style.css", "text/css")])
def test_script_and_styles_have_their_types_whatever_windows_has_registered(site, name, kind):
    mimetypes.add_type("text/plain", Path(name).suffix)
    with create_app(site).test_client().get(f"/static/{name}") as reply:
        assert reply.mimetype == kind


def test_a_cookie_from_before_signing_in_or_out_is_worth_nothing(guest, new_client):
    def is_signed_in(cookie):
        other = new_client()
        other.browser.set_cookie(cookie.key, cookie.value)
        return "Sign out" in other.open("/").text

    before = guest.open("/").browser.get_cookie("docxcite-80")
    during = guest.sign_in().browser.get_cookie("docxcite-80")
    assert (is_signed_in(before), is_signed_in(during)) == (False, True)
    guest.press("Sign out")
    assert not is_signed_in(during)


@pytest.mark.parametrize("cause", ["removed", "new password", "idle", "damaged file"])
def test_a_sign_in_ends(ann, accounts, later, cause):
    assert "Sign out" in ann.open("/").text
    {
        "removed": lambda: accounts.remove("ann"),
        "new password": lambda: accounts.set_password("ann", PASSWORD, exists=True),
        "idle": lambda: later(13 * 3600),
        "damaged file": lambda: accounts.path.write_bytes(b"{"),
    }[cause]()
    assert ann.open("/").status == 200
    assert "Sign out" not in ann.text


def test_five_wrong_passwords_stop_a_name_for_a_while(guest, later):
    assert [guest.sign_in().status for _ in range(6)] == [200] * 6
    assert [guest.sign_in(password="wrong").status for _ in range(6)] == [403] * 5 + [429]
    assert (guest.sign_in().status, guest.sign_in("bob").status) == (429, 200)
    later(16 * 60)
    assert guest.sign_in().status == 200


def test_thirty_wrong_tries_stop_an_address(guest):
    assert [guest.sign_in(f"nobody{n}", "").status for n in range(31)] == [403] * 30 + [429]


def test_a_request_that_is_too_large_or_for_another_host_is_refused(ann):
    assert ann.open("/add").press("Continue", {"field-note": "x" * 2**20}).status == 413
    for address in ("/", "/removed", "/to-check"):
        assert ann.browser.get(address, headers={"Host": "example.org"}).status_code == 400


def test_markup_in_the_file_or_in_a_form_stays_text(ann, library):
    names = ("author", "title", "journal", "year", "doi", "added-by", "<b>")
    fields = ", ".join(f"{name} = {{{MARKUP}}}" for name in names)
    library.write_text(f"@article{{<b>, url = {{javascript:alert(1)}}, {fields}}}\n@book{{<b>x, title={{", "utf-8")
    steps = [
        lambda: ann.open("/").press("Tick all"),
        lambda: ann.press("Search", {"q": MARKUP}),
        lambda: ann.open("/advanced").press("Search", {"year_to": MARKUP}),
        *(
            lambda page=page: ann.open(page)
            for page in ("/ticked", "/ticked/bibtex", "/record?key=<b>", "/edit?key=<b>")
        ),
        lambda: ann.press("Continue", {"field-note": MARKUP}),
        lambda: ann.open("/add").press("Continue", {"key": MARKUP, "new-name": MARKUP, "new-text": MARKUP}),
        lambda: ann.open("/add").press("Fill in", {"pasted": f"@misc{{a, title={{{MARKUP}}}}}" * 2}),
        lambda: ann.open("/review", {"csrf": "old", "field-title": MARKUP, MARKUP: MARKUP}),
        lambda: ann.open("/review", {"csrf": ann.csrf, "handle": "<b>", "field-note": MARKUP, "was-<b>": MARKUP}),
        lambda: ann.open("/remove?key=<b>"),
        lambda: ann.press("Remove it"),
    ]
    for step in steps:
        assert step().status in (200, 400, 403, 409, 422)
        assert "alert(1)" in ann.text
        assert ann.page.xpath("//body//script | //b | //a[starts-with(@href, 'javascript')]") == []
