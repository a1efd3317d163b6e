import json

import pytest

from dipnb.course import CourseError
from tests.browser.harness import write_notebook
from tools.refresh import refresh


def test_leaves_stills_and_text_and_then_no_diff(tmp_path):
    cells = [
        "import dipnb as dip\nprint(1, flush=True)\nprint(2)",
        "dip.explore(lambda image, n=1: image + n, [[0, 90]], n=(0, 9))",
    ]
    path = write_notebook(tmp_path / "toy.ipynb", cells)
    assert refresh(path)
    first, second = json.loads(path.read_bytes())["cells"]
    assert [output["text"] for output in first["outputs"]] == [["1\n", "2\n"]]
    assert [sorted(output["data"]) for output in second["outputs"]] == [["image/png", "text/plain"]]
    assert not refresh(path)


def test_a_warning_or_an_error_fails_and_leaves_the_file(tmp_path):
    cells = ["import dipnb, warnings; warnings.warn('hm')", "dipnb.explore(lambda: {}[0])", "1 / 0"]
    path = write_notebook(tmp_path / "toy.ipynb", cells)
    before = path.read_bytes()
    with pytest.raises(
        CourseError, match=r"(?s)cell 1 .*stderr.*cell 2 .*KeyError.*cell 3 .*ZeroDiv"
    ):
        refresh(path)
    assert path.read_bytes() == before
