"""A class on a real JupyterHub: memory per student, and latency while all drag a slider at once.

    python benchmarks/hub.py --students 10

It needs the hub's packages (see docs/classroom.md), and runs on Linux, on loopback only.

Each student follows an nbgitpuller link in Chromium, logs in and runs a chapter. The drags are
then sent over the kernels' websockets, through the hub's proxy, without the browsers: in a real
class those draw on the students' laptops, not on the server. As in a browser, each student sends
the next slider value when the kernel has answered the last.
"""

import argparse
import contextlib
import itertools
import json
import os
import secrets
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

import psutil
import requests
import websocket

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from dipnb.course.chapters import find_chapter  # noqa: E402
from dipnb.course.folder import init  # noqa: E402
from dipnb.course.lab import DEFAULTS  # noqa: E402
from tests.browser import harness  # noqa: E402

EXPLORER = """
import dipnb as dip, ipywidgets, json, os
_timed = dip.explore(dip.gaussian_filter, dip.load("camera"), sigma=(0.5, 5.0))
display(_timed)
print(json.dumps([_timed.controls["sigma"].model_id, os.getpid()]))
"""
SIGMAS = [1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0]


@dataclass
class Student:
    socket_url: str
    slider: str
    kernel: psutil.Process


@contextlib.contextmanager
def running_hub(folder: Path, secret: str):
    """Yield the URL of a hub. `secret` is everyone's password, and its API token."""
    url, api, proxy = (f"http://127.0.0.1:{harness.free_port()}" for _ in range(3))
    path = [Path(sys.executable).parent, Path(sys.prefix, "node_modules", ".bin")]
    path = os.pathsep.join([*map(str, path), os.environ["PATH"]])
    for program in ("jupyterhub", "configurable-http-proxy", "git"):
        if not shutil.which(program, path=path):
            sys.exit(f"{program} is missing. docs/classroom.md says how to install it.")
    config = {
        "JupyterHub": {
            "bind_url": url,
            "hub_bind_url": api,
            "authenticator_class": "dummy",
            "spawner_class": "simple",
            "services": [{"name": "benchmark", "api_token": secret}],
            "load_roles": [
                {"name": "benchmark", "services": ["benchmark"], "scopes": ["access:servers"]}
            ],
        },
        "ConfigurableHTTPProxy": {"api_url": proxy},
        "DummyAuthenticator": {"password": secret},
        "SimpleLocalProcessSpawner": {"home_dir_template": f"{folder}/home/{{username}}"},
        "Spawner": {
            "args": ["--allow-root", "--LabApp.expose_app_in_browser=True"],
            "http_timeout": harness.TIMEOUT,
            "environment": {
                "PATH": path,
                "OPENBLAS_NUM_THREADS": "1",
                "JUPYTER_CONFIG_PATH": str(DEFAULTS),
            },
        },
    }
    (folder / "hub.json").write_text(json.dumps(config))
    with (folder / "hub.log").open("wb") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "jupyterhub", "-f", "hub.json"],
            cwd=folder,
            env={**os.environ, "PATH": path},
            stdout=log,
            stderr=log,
        )
    try:
        for _ in range(harness.TIMEOUT * 2):
            with contextlib.suppress(requests.ConnectionError):
                if process.poll() is not None or requests.get(f"{url}/hub/api", timeout=9).ok:
                    break
            time.sleep(0.5)
        yield url
    except Exception:
        print((folder / "hub.log").read_text()[-4000:], file=sys.stderr)
        raise
    finally:
        harness.stop_process(process)


def publish_course(repository: Path) -> None:
    """What an instructor does once: put the chapters in a git repository."""
    init(repository)
    git = [
        "git",
        "-C",
        str(repository),
        "-c",
        "user.name=course",
        "-c",
        "user.email=course@invalid",
    ]
    for command in (["init", "-b", "main"], ["add", "*.ipynb"], ["commit", "-m", "Add the course"]):
        subprocess.run([*git, *command], check=True, capture_output=True)


def arrive(browser, hub: str, link: str, name: str, secret: str) -> Student:
    """Follow the link, log in and run the chapter."""
    with harness.new_page(browser) as page:
        notebook = harness.Notebook(page)
        page.goto(link)
        page.fill("#username_input", name)
        page.fill("#password_input", secret)
        page.click("#login_submit")
        page.wait_for_url(f"{hub}/user/{name}/lab/**")
        notebook.wait_for_kernel()
        notebook.run_all()
        if errors := notebook.errors():
            raise RuntimeError(f"The chapter failed for {name}: {errors}")
        page.wait_for_selector(".dip-explorer canvas.dip-pixels", state="attached")
        slider, pid = json.loads(notebook.run(EXPLORER))
        kernel = page.evaluate(f"{harness.PANEL}.sessionContext.session.kernel.id")
    socket_url = f"ws{hub.removeprefix('http')}/user/{name}/api/kernels/{kernel}/channels"
    return Student(socket_url, slider, psutil.Process(pid))


def drag(student: Student, secret: str, seconds: float) -> list[float]:
    """Move the slider without pause. Return the milliseconds from each move to its picture."""
    socket = websocket.create_connection(
        student.socket_url, header=[f"Authorization: token {secret}"], timeout=harness.TIMEOUT
    )
    times, session, end = [], uuid.uuid4().hex, time.monotonic() + seconds
    with contextlib.closing(socket):
        # No value comes twice: a slider set to the value it has would get no answer.
        for count, sigma in enumerate(itertools.cycle(SIGMAS), 1):
            if time.monotonic() > end:
                return times[1:]  # the first move waits for the connection
            header = {"msg_id": uuid.uuid4().hex, "msg_type": "comm_msg", "session": session}
            data = {"method": "update", "state": {"value": sigma + count * 1e-5}}
            message = {
                "channel": "shell",
                "header": {**header, "username": "", "version": "5.3"},
                "parent_header": {},
                "metadata": {},
                "content": {"comm_id": student.slider, "data": data},
            }
            began = time.perf_counter()
            socket.send(json.dumps(message))
            while not isinstance(socket.recv(), bytes):  # only a picture is sent as binary
                pass
            times.append(1000 * (time.perf_counter() - began))
            while '"idle"' not in str(socket.recv()[:2000]):
                pass
    return times


def report_latency(students: list[Student], secret: str, seconds: float) -> None:
    processes = [p for student in students for p in (student.kernel, student.kernel.parent())]
    used = -sum(sum(p.cpu_times()[:2]) for p in processes)
    with ThreadPoolExecutor(len(students)) as pool:
        times = sum(pool.map(lambda student: drag(student, secret, seconds), students), [])
    used += sum(sum(p.cpu_times()[:2]) for p in processes)
    print(
        f"{len(students):2} dragging: median {statistics.median(times):.0f} ms, "
        f"95th percentile {statistics.quantiles(times, n=20)[-1]:.0f} ms, "
        f"{len(times) / seconds:.0f} pictures a second in all, "
        f"{1000 * used / len(times):.1f} ms of CPU a picture"
    )


def report_memory(students: list[Student]) -> None:
    for label, processes in {
        "kernel": [student.kernel for student in students],
        "Jupyter server": [student.kernel.parent() for student in students],
    }.items():
        memory = [process.memory_full_info() for process in processes]
        resident, private = (statistics.mean(getattr(m, k) for m in memory) for k in ("rss", "uss"))
        print(
            f"{label}: {resident / 1e6:.0f} MB a student, {private / 1e6:.0f} MB of it not shared"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=10)
    parser.add_argument("--chapter", default="05")
    parser.add_argument("--seconds", type=float, default=20, help="how long they drag")
    args = parser.parse_args()
    secret = secrets.token_hex(16)
    with tempfile.TemporaryDirectory(prefix="dipnb-hub-") as scratch:
        repository = Path(scratch, "dip-course")
        publish_course(repository)
        chapter = find_chapter(args.chapter, repository).name
        query = {
            "repo": repository.as_uri(),
            "branch": "main",
            "urlpath": f"lab/tree/dip-course/{chapter}",
        }
        with running_hub(Path(scratch), secret) as hub:
            link = f"{hub}/hub/user-redirect/git-pull?{urlencode(query)}"
            students = []
            with harness.chromium() as browser:
                for number in range(1, args.students + 1):
                    students.append(arrive(browser, hub, link, f"student{number}", secret))
                    print(f"student {number} has run {chapter}", flush=True)
            print(f"Gaussian blur of 512 x 512 pixels, on {os.cpu_count()} cores")
            report_latency(students[:1], secret, args.seconds)
            report_latency(students, secret, args.seconds)
            report_memory(students)


if __name__ == "__main__":
    main()
