"""Headless Chromium from PATH. Given a driver, Selenium downloads nothing and reports nothing."""

import contextlib
import os
import shutil

from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --no-proxy-server --window-size=1366,768"""


@contextlib.contextmanager
def chromium(folder):
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    for flag in (*FLAGS.split(), f"--user-data-dir={folder / 'profile'}"):
        options.add_argument(flag)
    options.add_argument("--host-resolver-rules=MAP refs.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.accept_insecure_certs = True  # the proxy's own
    options.add_experimental_option("prefs", {"download.default_directory": str(folder)})
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as driver:
        yield Browser(driver, folder)


class Browser:
    def __init__(self, driver, downloads):
        self.driver, self.downloads, self.root = driver, downloads, ""

    def open(self, address):
        self.driver.get(self.root + address)

    def find(self, path):
        return self.driver.find_element(By.XPATH, path)

    def wait(self, condition):
        WebDriverWait(self.driver, 30, poll_frequency=0.03).until(lambda _: condition())

    @property
    def text(self):
        return self.driver.execute_script("return document.body?.innerText ?? ''")

    @property
    def keys(self):
        return self.driver.execute_script("return [...document.getElementsByName('shown')].map(box => box.value)")

    def tick(self, key):
        self.find(f"//input[@type='checkbox'][@value='{key}']").click()

    @contextlib.contextmanager
    def second_tab(self, address):
        first = self.driver.current_window_handle
        self.driver.switch_to.new_window("tab")
        try:
            self.open(address)
            yield
        finally:
            self.driver.close()
            self.driver.switch_to.window(first)

    @contextlib.contextmanager
    def next_page(self):
        self.driver.execute_script("window.isOld = true")
        yield
        self.wait(lambda: self.driver.execute_script("return !window.isOld && document.readyState == 'complete'"))

    def control(self, label):
        return self.find(f"(//a | //button[not(@aria-hidden)])[starts-with(normalize-space(), '{label}')]")

    def follow(self, label):
        with self.next_page():
            self.control(label).click()

    def box(self, label):
        return self.find(f"//*[@id = //label[starts-with(., '{label}')]/@for]")

    def fill(self, label, text):
        """Replaces the box's text in one go, as pasting does."""
        self.driver.execute_script("arguments[0].value = arguments[1]", self.box(label), text)

    def sign_in(self, name, password):
        self.fill("Name", name)
        self.fill("Password", password)
        with self.next_page():
            self.find("//main//button").click()

    def enter(self, label, text):
        """Types into the box, and presses Enter."""
        with self.next_page():
            self.box(label).send_keys(f"{text}\n")
