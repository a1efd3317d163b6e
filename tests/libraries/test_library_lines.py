"""Run the lines under each chapter's "In other libraries", and hold them to their comments.

A line that starts with `dip.` gives a result. Each expression after it claims, in its comment:

    # same                 equal up to round-off
    # within 1             no value is further off than that
    # same inside 3        ... leaving out a rim of 3 pixels; "within 1 inside 3" works too
    # differs: REASON      not equal. A test beside this file checks the reason.

Imports and assignments simply run.
"""

import ast
import re

import numpy as np
import pytest

import dipnb as dip
from dipnb.course.chapters import list_chapters, read_chapter, shipped_folder

CLAIM = re.compile(r"# (?:same|within ([\d.]+\d|\d)|(differs))(?: inside (\d+))?")


def library_code(path):
    text = "\n".join(cell.source for cell in read_chapter(path).cells if cell.cell_type != "code")
    section = text.split("\n## In other libraries\n")[1].split("\n## ")[0]
    return "\n".join(re.findall(r"```python\n(.*?)```", section, re.DOTALL))


@pytest.mark.parametrize("path", list_chapters(shipped_folder()), ids=lambda path: path.stem)
def test_every_line_does_what_its_comment_says(path):
    code = library_code(path)
    namespace, ours, checked = {"np": np, "dip": dip}, None, 0
    for statement in ast.parse(code).body:
        source = ast.get_source_segment(code, statement)
        if not isinstance(statement, ast.Expr):
            exec(source, namespace)
            continue
        result = np.asarray(eval(source, namespace), float)
        claim = CLAIM.search(code.splitlines()[statement.end_lineno - 1])
        if claim is None:
            assert source.startswith("dip."), f"no claim is made for {source}"
            ours = result
            continue
        limit, differs, rim = float(claim[1] or 1e-6), bool(claim[2]), int(claim[3] or 0)
        inside = np.s_[rim:-rim, rim:-rim] if rim else ...
        error = np.abs(result - ours)[inside].max() if result.shape == ours.shape else np.inf
        assert (error > limit) == differs, f"{source} is off by {error}"
        checked += 1
    assert checked >= 3
