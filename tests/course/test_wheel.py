import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).resolve().parents[2]
USE = """
import dipnb as dip, dipnb.cli
print(dip.__file__)
print(dip.load("camera").shape)
dip.explore(lambda image, kernel: image, [[0]], kernel=[[1]]), dip.stepper([1, 2], [1])
dipnb.cli.main(["init", "course"])
"""


def test_the_wheel_holds_everything_and_runs_away_from_the_checkout(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    for folder, home in [
        ("dipnb", site),
        ("images", site / "dipnb"),
        ("notebooks", site / "dipnb"),
    ]:
        for path in (ROOT / folder).rglob("*.*"):
            name = path.relative_to(ROOT)
            if not any(part.startswith((".", "__pycache__")) for part in name.parts):
                assert (home / name).exists()

    environment = {**os.environ, "PYTHONPATH": str(site)}
    printed = subprocess.check_output([sys.executable, "-c", USE], cwd=tmp_path, env=environment)
    assert printed.decode().splitlines()[:2] == [str(site / "dipnb" / "__init__.py"), "(512, 512)"]
    assert (tmp_path / "course" / "05_smoothing.ipynb").is_file()
