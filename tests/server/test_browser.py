import pytest

from tests.server.browser import CHROMIUM, DRIVER, chromium
from tests.server.support import PASSWORD, served

BACK_ON_PAGE_ONE = r"return /Ticked \(2\)[^]*page 1 of/.test(document.body?.innerText)"


@pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="needs chromium and chromedriver")
def test_a_user_searches_ticks_downloads_and_adds_in_chromium(library, accounts, tmp_path):
    with served(library) as (_, root), chromium(tmp_path) as browser:
        browser.driver.get(root)
        browser.enter("Look for", "birds")
        browser.find("//input[@type='checkbox'][@value='gull1']").click()
        browser.follow("Next")
        browser.find("//input[@type='checkbox'][@value='gull26']").click()
        browser.wait(lambda: "Ticked (2)" in browser.text)
        browser.driver.back()
        browser.wait(lambda: browser.driver.execute_script(BACK_ON_PAGE_ONE))
        browser.follow("Ticked")
        browser.control("Download").click()
        browser.wait((tmp_path / "references.bib").exists)
        assert (tmp_path / "references.bib").read_text(encoding="utf-8").count("@book{gull") == 2

        browser.follow("Add a record")
        browser.box("Name").send_keys("ann")
        browser.enter("Password", PASSWORD)
        for label, text in (("Authors", "Lind, Sam\nOkafor, Ben"), ("Year", "2020"), ("Title", "Sand <i>")):
            browser.box(label).send_keys(text)
        browser.enter("Journal", "Dunes")
        browser.follow("Save")
        assert browser.find("//h1").text == "Sand <i>"
        assert "author = {Lind, Sam and Okafor, Ben}" in library.read_text(encoding="utf-8")
        assert browser.driver.execute_script("return document.cookie") == ""
        assert browser.driver.get_log("browser") == []
