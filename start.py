"""Set up the course and open it. Needs only Python 3.11 or newer.

python start.py                      open the course in JupyterLab
python start.py test [ARGUMENTS]     run the tests; arguments go to pytest
python start.py refresh [CHAPTER]    for authors: run chapters and store their outputs
python start.py COMMAND ...          any dipnb command, such as: present 05
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OURS = VENV / "made-by-start.txt"  # we never empty an environment that someone else made
STAMP = VENV / "installed.txt"  # exists only after an install that ran to its end


def make_environment() -> None:
    if PYTHON.exists() and not OURS.exists():
        command = [str(PYTHON), "-m", "ensurepip"]
    else:
        print("Making a Python environment in", VENV, flush=True)
        if OURS.exists():  # an interrupted install may have left half a package
            for path in set(VENV.iterdir()) - {OURS}:
                shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
        VENV.mkdir(exist_ok=True)
        OURS.write_text("start.py made this folder, and makes it again if you delete it.\n")
        command = [sys.executable, "-m", "venv", str(VENV)]
    if subprocess.call(command):
        sys.exit("Could not make the environment. On Debian or Ubuntu: apt install python3-venv")


def install(target: str) -> None:
    """Install `target` ("." or ".[test]") unless this very pyproject.toml already was."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = STAMP.read_text("utf-8").splitlines() if STAMP.exists() and PYTHON.exists() else []
    if stamp[:2] == [str(ROOT), wanted] and stamp[2:] in ([target], [".[test]"]):
        return
    STAMP.unlink(missing_ok=True)
    if stamp[:1] != [str(ROOT)]:  # new, interrupted, or moved: environments do not survive a move
        stamp = []
        make_environment()
    print("Installing. This takes a few minutes, and needs the network this once.", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check"]
    status = subprocess.call([*pip, "--editable", target], cwd=ROOT)
    if status == 0:
        STAMP.write_text("\n".join([str(ROOT), wanted, target]), "utf-8")
        return
    if status == 1 and stamp:  # pip gave up by itself, so what worked before still does
        STAMP.write_text("\n".join(stamp), "utf-8")
    sys.exit("The install failed; pip says why above. Check the network, then run this again.")


def hand_over(arguments: list) -> None:
    command = [str(PYTHON), *arguments]
    os.environ["PATH"] = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    if os.name != "nt":
        os.execv(PYTHON, command)
    # Windows has no real exec. Wait instead, and leave Ctrl+C to the child.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


def main(arguments: list) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 (this is the check that tells the user)
        sys.exit("The course needs Python 3.11 or newer. This is " + sys.version.split()[0] + ".")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
    elif arguments[:1] == ["test"]:
        install(".[test]")
        os.chdir(ROOT)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the two workers fill the cores
        # A notebook's cells share one kernel, so each file must stay on one worker.
        hand_over(["-m", "pytest", "-n", "2", "--dist", "loadfile", *arguments[1:]])
    elif arguments[:1] == ["refresh"]:
        install(".")
        hand_over([str(ROOT / "tools" / "refresh.py"), *arguments[1:]])
    else:
        install(".")
        hand_over(["-m", "dipnb", *arguments])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run the same command again to finish.")
