"""Install what the tests need into .venv, then run them.

With no arguments, the whole suite runs on all cores. Arguments go to pytest instead; --install-only stops before it.
"""

import os
import shutil
import subprocess
import sys
import venv
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def missing_system_packages() -> list[str]:
    """Debian's names for what the window tests lack here."""
    if sys.platform != "linux":
        return []
    packages = [] if find_spec("_tkinter") and find_spec("tkinter") else ["python3-tk"]
    if not find_spec("ensurepip"):
        packages.append("python3-venv")
    if not shutil.which("Xvfb") and not os.environ.get("DISPLAY"):
        packages += ["xvfb", "fonts-dejavu-core"]
    return packages


def install_system_packages(packages: list[str]) -> None:
    if not shutil.which("apt-get"):
        sys.exit(f"The window tests need {', '.join(packages)}. Install them with your package manager and retry.")
    apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    if os.geteuid() != 0:
        apt.insert(0, "sudo")
    subprocess.run([*apt, "update"], check=True)
    subprocess.run([*apt, "install", "-y", "--no-install-recommends", *packages], check=True)


def install() -> None:
    if packages := missing_system_packages():
        install_system_packages(packages)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    subprocess.run([PYTHON, "-m", "pip", "install", "--quiet", "--editable", ".[dev]"], check=True, cwd=ROOT)


def whole_suite_arguments() -> list[str]:
    """Each worker starts an Xvfb of its own. On the user's one screen, their windows would take each other's keys."""
    return ["--numprocesses=auto", "--dist=worksteal"] if shutil.which("Xvfb") else []


def main(arguments: list[str]) -> int:
    try:
        install()
    except (subprocess.CalledProcessError, FileNotFoundError) as error:
        sys.exit(f"Installing failed: {error}")
    if arguments == ["--install-only"]:
        return 0
    # The tests that run `docxcite` must find this checkout's.
    path = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    # A variable, because pytest's workers would not inherit `-X warn_default_encoding`.
    environment = os.environ | {"PATH": path, "PYTHONWARNDEFAULTENCODING": "1"}
    command = [str(PYTHON), "-m", "pytest", *(arguments or whole_suite_arguments())]
    return subprocess.run(command, cwd=ROOT, env=environment).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
