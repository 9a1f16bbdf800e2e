"""A form that is sent after a restart, or after its sign-in has ended."""

import pytest

from docxcite.server.limits import RateLimit
from tests.server.support import ARTICLE, LIBRARY, PASSWORD, THREE_REFERENCES, entries

SIGN_IN = {"name": "ann", "password": PASSWORD}
FORMS = {
    "paste": (lambda ann: ann.open("/add").request_for("Fill in", {"pasted": THREE_REFERENCES}), "Review 3"),
    "form": (lambda ann: ann.open("/add").request_for("Continue", ARTICLE), "Add this record?"),
    "save": (lambda ann: ann.open("/add").press("Continue", ARTICLE).request_for("Save"), "Add this record?"),
    "back": (lambda ann: ann.open("/add").press("Continue", ARTICLE).request_for("Back"), "Add a record"),
    "list": (lambda ann: ann.open(*FORMS["paste"][0](ann)).request_for("Add the ticked"), "Review 3"),
    "remove": (lambda ann: ann.open("/remove?key=gull1").request_for("Remove it"), "Remove this record?"),
    "mail": (
        lambda ann: ann.open("/").press("Show, download", ticks=["sea"]).request_for("Send", {"to": "a@example.org"}),
        "E-mail the ticked",
    ),
}


@pytest.mark.parametrize("name", FORMS)
def test_signing_in_shows_the_form_again_and_does_nothing_yet(ann, restart, library, inbox, name):
    make, heading = FORMS[name]
    form = make(ann)
    restart()
    assert "Sign in to go on" in ann.open(*form).text
    restart()
    ann.press("Sign in", SIGN_IN).press("Sign in", SIGN_IN)
    assert ann.page.xpath("//h1/text()")[0].startswith(heading)
    assert (library.read_text(encoding="utf-8"), inbox) == (LIBRARY, [])


def test_an_ended_sign_in_keeps_the_text_through_wrong_passwords_and_their_limit(ann, site, accounts, library):
    ann.open("/add").press("Continue", ARTICLE)
    accounts.set_password("ann", PASSWORD, exists=True)
    site.tries_by_name = RateLimit(1, 60)
    ann.press("Save")
    assert [ann.press("Sign in", SIGN_IN | {"password": "guess-me"}).status for _ in range(2)] == [403, 429]
    assert b"guess-me" not in ann.reply.data
    ann.press("Sign in", SIGN_IN | {"name": "bob"}).press("Save")
    assert entries(library)["nunez2021"]["added-by"] == "bob"


def test_someone_who_signed_in_again_in_another_tab_only_goes_on(ann, library):
    form = ann.open("/add").press("Continue", ARTICLE).request_for("Save")
    ann.press("Sign out").sign_in().open(*form).press("Go on").press("Save")
    assert "nunez2021" in entries(library)


def test_a_guest_is_told_that_ticks_have_ended_and_keeps_the_new_ones(guest, restart):
    form = guest.open("/").press("Save ticks", ticks=["sea"]).request_for("Show, download", ticks=["gull1"])
    restart()
    assert "earlier ticks have ended" in guest.open(*form).text
    assert guest.press("Go on").keys == ["gull1"]
    assert "have ended" not in guest.text


@pytest.mark.parametrize(
    "headers", [{"Sec-Fetch-Site": "cross-site"}, {"Origin": "http://other.test"}, {"Origin": "null"}]
)
def test_another_sites_form_is_not_offered_and_signs_nobody_out(new_client, headers):
    reply = new_client().browser.post("/save", data=ARTICLE, headers=headers)
    assert (reply.status_code, "Dunes" in reply.text, "Set-Cookie" in reply.headers) == (403, False, False)
