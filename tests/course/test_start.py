"""start.py's decisions, with a stand-in for pip. `python start.py test` is the real thing."""

import importlib.util
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Checkout:
    def __init__(self, folder, monkeypatch):
        for name in ("start.py", "pyproject.toml"):
            shutil.copy(ROOT / name, folder)
        spec = importlib.util.spec_from_file_location("start", folder / "start.py")
        self.start = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(self.start)
        monkeypatch.setattr(self.start.subprocess, "call", self.call)

    def install(self, target=".", pip=0):
        """Return the modules that start.py ran. `pip` is its exit status, or what it raises."""
        self.ran, self.pip = [], pip
        self.start.install(target)
        return self.ran

    def call(self, command, **options):
        self.ran.append(command[2])
        self.start.PYTHON.parent.mkdir(exist_ok=True)
        self.start.PYTHON.touch()
        if command[2] == "pip" and not isinstance(self.pip, int):
            raise self.pip
        return self.pip if command[2] == "pip" else 0


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    return Checkout(tmp_path, monkeypatch)


def test_installs_only_when_something_is_missing_or_changed(checkout, tmp_path):
    assert checkout.install() == ["venv", "pip"]
    assert checkout.install() == []
    assert checkout.install(".[test]") == ["pip"]
    assert checkout.install(".[test]") == checkout.install() == []
    (tmp_path / "pyproject.toml").write_text("changed")
    assert checkout.install() == ["pip"]


def test_an_interrupted_install_starts_afresh(checkout):
    with pytest.raises(KeyboardInterrupt):
        checkout.install(pip=KeyboardInterrupt)
    (checkout.start.VENV / "half a package").mkdir()
    assert checkout.install() == ["venv", "pip"]
    assert not (checkout.start.VENV / "half a package").exists()


def test_a_failed_install_leaves_the_course_usable_offline(checkout):
    checkout.install()
    with pytest.raises(SystemExit, match="Check the network"):
        checkout.install(".[test]", pip=1)
    assert checkout.install() == []


def test_someone_elses_environment_is_not_emptied(checkout):
    checkout.start.PYTHON.parent.mkdir(parents=True)
    checkout.start.PYTHON.write_text("theirs")
    assert checkout.install() == ["ensurepip", "pip"]
    assert checkout.start.PYTHON.read_text() == "theirs"
