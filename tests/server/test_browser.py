"""A group at work in Chromium. One browser and one server do for all, and each test has a library of its own."""

import threading
import time

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.support.ui import Select
from werkzeug.serving import WSGIRequestHandler, make_server

from tests.server.browser import CHROMIUM, DRIVER, chromium
from tests.server.loopback import https_proxy
from tests.server.support import LIBRARY, PASSWORD, THREE_REFERENCES, entries, served

pytestmark = pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="needs chromium and chromedriver")


class Quiet(WSGIRequestHandler):
    def log(self, *_):
        pass


@pytest.fixture(scope="module")
def running(application, tmp_path_factory):
    server = make_server("127.0.0.1", 0, application, threaded=True, request_handler=Quiet)
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    with chromium(tmp_path_factory.mktemp("browser")) as browser:
        yield browser, f"http://127.0.0.1:{server.port}"
    server.shutdown()


@pytest.fixture
def browser(running, new_client):
    browser, browser.root = running
    browser.driver.execute_cdp_cmd("Network.clearBrowserCookies", {})
    yield browser
    assert [line for line in browser.driver.get_log("browser") if line["source"] != "network"] == []


@pytest.fixture
def member(browser, ann):
    cookie = {"name": f"docxcite-{browser.root.rpartition(':')[2]}", "url": browser.root}
    browser.driver.execute_cdp_cmd("Network.setCookie", cookie | {"value": ann.browser.get_cookie("docxcite-80").value})
    return browser


def save(browser):
    browser.follow("Continue")
    browser.follow("Save")


def test_the_real_command_behind_an_https_proxy(browser, library, certificate):
    with https_proxy(certificate) as proxy:
        browser.root = f"https://refs.test:{proxy.server_port}"
        with served(library, "--public-url", browser.root) as (_, root):
            proxy.behind = root.removeprefix("http://")
            browser.open("/")
            browser.enter("Look for", "birds")
            browser.tick("gull1")
            browser.follow("Next")
            browser.tick("gull26")
            browser.wait(lambda: "Ticked (2)" in browser.text)
            browser.driver.back()
            browser.wait(lambda: "Ticked (2)" in browser.text and "page 1 of" in browser.text)
            browser.follow("Ticked")
            browser.control("Download").click()
            browser.wait((download := browser.downloads / "references.bib").exists)
            assert download.read_text(encoding="utf-8").count("@book{gull") == 2

            browser.follow("Add a record")
            browser.sign_in("ann", PASSWORD)
            for label, text in (("Authors", "Lind, Sam\nOkafor, Ben"), ("Year", "2020"), ("Title", "Sand <i>")):
                browser.box(label).send_keys(text)
            browser.enter("Journal", "Dunes")
            browser.follow("Save")
            assert browser.find("//h1").text == "Sand <i>"
            assert browser.driver.current_url == f"{browser.root}/record?key=lind2020"
            assert entries(library)["lind2020"]["author"] == "Lind, Sam and Okafor, Ben"
            assert browser.driver.execute_script("return document.cookie") == ""
            assert {(each["name"][:7], each["secure"]) for each in browser.driver.get_cookies()} == {("__Host-", True)}


def test_a_record_is_removed_after_a_confirmation_and_restored_after_a_restart(member, library, restart):
    member.open("/record?key=muller1994")
    member.follow("Remove…")
    assert library.read_bytes() == LIBRARY.encode()
    member.follow("Remove it")
    assert "Okafor" not in library.read_text(encoding="utf-8")
    restart()
    member.open("/removed")
    member.sign_in("bob", PASSWORD)
    assert "removed by ann" in member.text
    member.follow("Restore")
    assert ("Restored." in member.text, library.read_bytes()) == (True, LIBRARY.encode())


def test_a_biblatex_records_own_fields_are_changed(member, library):
    library.write_text("@article{a, author={Lind, A.}, title={T}, journaltitle={Old}, date={2019-03}}", "utf-8")
    member.open("/edit?key=a")
    assert [member.box(label).get_attribute("value") for label in ("Year", "Journal")] == ["2019-03", "Old"]
    member.fill("Year", "April 2020")
    member.fill("Journal", "New")
    save(member)
    assert "April 2020" in member.text
    fields = entries(library)["a"]
    assert (fields["date"], fields["journaltitle"], fields.keys() & {"year", "journal"}) == ("2020-04", "New", set())


def test_a_pasted_list_is_reviewed_corrected_and_added_without_its_duplicate(member, library):
    member.open("/add")
    member.fill("Paste", THREE_REFERENCES)
    member.follow("Fill in")
    assert "has this work already" in member.find("//li[@id='row-2']").text
    member.find("//li[@id='row-1']//summary").click()
    member.fill("Volume", "15")
    member.follow("Add the ticked")
    assert "Added 2 references. You left out 1." in member.text
    assert (member.keys, entries(library)["okafor2019"]["volume"]) == (["okafor2019", "berg2021"], "15")


def test_ticks_from_another_tab_and_on_a_renamed_record_stay(browser, ann):
    browser.open("/")
    browser.tick("gull3")
    browser.wait(lambda: "Ticked (1)" in browser.text)
    with browser.second_tab("/"):
        for key in ("gull3", "gull1", "gull2"):
            browser.tick(key)
        browser.wait(lambda: "Ticked (2)" in browser.text)
    ann.open("/edit?key=gull2").press("Continue", {"key": "terns", "field-title": "Terns"}).press("Save")
    browser.follow("Show, download")
    assert browser.keys == ["gull1", "terns"]


@pytest.mark.parametrize("delay", [0, 0.3])
def test_ticks_made_quickly_on_a_slow_link_outlast_leaving_the_page(browser, application, monkeypatch, delay):
    answer, link_is_clear = application.wsgi_app, threading.Event()

    def stalling(environ, start):
        if environ["REQUEST_METHOD"] == "POST":
            link_is_clear.wait(10)
        return answer(environ, start)

    monkeypatch.setattr(application, "wsgi_app", stalling)
    browser.open("/")
    keys = [f"gull{n}" for n in range(11)]
    clicks = "for (const key of arguments[0]) document.querySelector(`[name=tick][value=${key}]`).click()"
    threading.Timer(delay, link_is_clear.set).start()
    browser.driver.execute_script(f"{clicks}; location = '/ticked'", [*keys, "gull10"])
    browser.wait(lambda: "Ticked records" in browser.text and sorted(browser.keys) == keys[:10])


def test_narrowing_by_years_filters_and_advanced_search_keeps_the_query(browser, library):
    stamped = "@book{new, title={Birds of 2003}, year=1901, added-at={2005-01-01T00:00:00Z}}\n"
    library.write_text(LIBRARY + stamped, encoding="utf-8")
    browser.open("/?q=birds&in=title")
    with browser.next_page():
        browser.find("//input[@name='narrow']").send_keys("2003-2005\n")
    assert browser.keys == ["gull53", "gull54", "gull55"]
    browser.follow("Advanced search")
    assert (browser.box("Title").get_attribute("value"), len(browser.keys)) == ("birds", 3)
    browser.enter("From year", "2005")
    assert browser.keys == ["gull55"]


def test_a_double_click_sends_one_mail(member, inbox):
    inbox.delay = 0.3
    member.open("/")
    member.tick("sea")
    member.wait(lambda: "Ticked (1)" in member.text)
    member.follow("Show, download")
    member.fill("E-mail to", "a@example.org")
    with member.next_page():
        ActionChains(member.driver, duration=0).click(member.control("Send")).pause(0.1).click().perform()
    time.sleep(inbox.delay)
    assert ("Sent to a@example.org. It went only once." in member.text, len(inbox)) == (True, 1)


def test_save_after_a_restart_goes_on_after_signing_in(member, library, restart):
    member.open("/edit?key=gull1")
    member.fill("Authors", "Gull, Ida\nTern, Bo")
    member.follow("Continue")
    restart()
    member.follow("Save")
    member.sign_in("ann", "not the password")
    assert "Tern, Bo" in member.text
    member.sign_in("ann", PASSWORD)
    assert library.read_bytes() == LIBRARY.encode()
    member.follow("Save")
    assert entries(library)["gull1"]["author"] == "Gull, Ida and Tern, Bo"


def test_the_second_of_two_editors_chooses_between_the_versions(member, new_client, library):
    member.open("/edit?key=gull1")
    member.fill("Title", "Ann’s birds")
    member.fill("Publisher", "Port")
    theirs = {"field-title": "Bob’s birds", "field-year": "1999"}
    new_client().sign_in("bob").open("/edit?key=gull1").press("Continue", theirs).press("Save")
    member.follow("Continue")
    assert all(part in member.text for part in ("Ann’s birds", "Bob’s birds", "by bob", "You both changed this"))
    member.find("//label[contains(., 'Ann’s birds')]").click()
    save(member)
    assert all(part in member.text for part in ("Saved.", "Ann’s birds", "Port", "1999"))


def test_a_value_moves_with_the_type(member, library):
    paper = '@string{cs = "Coasts"}\n@inproceedings{a,\n  author = {Li, A.},\n  booktitle = cs,\n'
    paper += "  title = {T}, year = 2020,\n"
    library.write_text(paper + "}", encoding="utf-8")
    member.open("/edit?key=a")
    Select(member.box("Type")).select_by_visible_text("Article")
    save(member)
    article = paper.replace("inproceedings", "article").replace("booktitle", "journal")
    assert library.read_text(encoding="utf-8").startswith(article)


def test_records_to_be_checked_are_listed_until_they_are_marked(member, library):
    doubted = "@misc{KEY, title={Work KEY}, parsestatus={review}, parsedoubts={No year was found.}}\n"
    library.write_text(LIBRARY + doubted.replace("KEY", "a") + doubted.replace("KEY", "b"), encoding="utf-8")
    member.open("/")
    member.follow("To check (2)")
    member.follow("Work a")
    member.follow("Mark as checked")
    assert member.keys == ["b"]
    member.open("/edit?key=b")
    member.fill("Year", "2020")
    member.find("//input[@name='checked']").click()
    save(member)
    assert ("Saved." in member.text, "To check" in member.text, "To be checked" in member.text) == (True, False, False)


def test_an_organisation_is_one_author_and_a_name_is_found_without_its_apostrophe(member, library):
    member.open("/add")
    member.fill("Authors", "Food and Agriculture Organization\nO’Driscoll, Sean")
    for label in ("Year", "Title", "Journal"):
        member.fill(label, "2020")
    save(member)
    key = member.driver.current_url.partition("key=")[2]
    assert entries(library)[key]["author"].startswith("{Food and Agriculture Organization} and O")
    member.open("/?q=ODriscoll")
    assert member.keys == [key]
