"""`check`, and the result that it returns."""

import functools
import inspect
from typing import Any

import numpy as np

from . import guard
from .comparing import as_numbers
from .definition import Exercise, Function, find
from .diagnoses import diagnose
from .failures import explain_error, explain_return, students_line
from .report import Report, Waiting, describe_shape, evidence, number
from .trials import Trial, run_trials


class CheckResult:
    """The verdict on one function. It displays itself as the last line of a cell.

    Attributes
    ----------
    passed : bool
    message : str
        The whole feedback, as plain text.
    """

    def __init__(self, name: str, function: Function, report: Report) -> None:
        self.passed = report.status == "passed"
        self.message = report.text()
        self._name, self._function, self._report = name, function, report

    def explore(self, /, *arguments: Any, **controls: Any) -> Any:
        """Put the function under sliders if it passed; otherwise show one quiet line.

        ``result.explore(image, size=(3, 9, 2))`` explores the checked function itself.
        ``result.explore(view, image, ...)`` explores `view`, a function that calls it.
        Pictures and controls are those of ``dip.explore``.
        """
        if not self.passed:
            return Waiting(self._name)
        from ..widgets import explore

        if arguments and callable(arguments[0]):
            return explore(_guarded(arguments[0]), *arguments[1:], **controls)
        return explore(_guarded(self._function), *arguments, **controls)

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        return self._report.html()


def check(name: str, function: Function) -> CheckResult:
    """Try your function on small and awkward inputs, then a photo, and say what went wrong.

    Parameters
    ----------
    name : str
        The exercise, such as "negative".
    function : function
        Your answer: its name, without parentheses. Its mistakes never raise an exception here.

    Returns
    -------
    A result with ``.passed``, a plain-text ``.message``, and ``.explore(...)``.

    Examples
    --------
    >>> check("negative", lambda image: 255 - image).passed
    True
    """
    exercise = find(name)
    with np.errstate(all="ignore"):  # wrong answers are full of NaN and overflow
        report = _unusable(exercise, function) or _judge(exercise, function)
    return CheckResult(name, function, report)


def _unusable(exercise: Exercise, function: Any) -> Report | None:
    """A report if the function cannot even be called."""
    call = f"my_{exercise.name}"
    if not callable(function):
        headline = (
            f"check needs your function, but got something of type {type(function).__name__}."
        )
        advice = f'Give its name without parentheses: dip.check("{exercise.name}", {call}).'
        return Report(exercise.name, "failed", headline, [advice])
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):  # built-in functions may have none
        return None
    try:
        signature.bind(*exercise.parameters)
    except TypeError:
        advice = f"Its first line should read: def {call}({', '.join(exercise.parameters)}):"
        return Report(exercise.name, "failed", "Your function takes the wrong arguments.", [advice])
    return None


def _judge(exercise: Exercise, function: Function) -> Report:
    trials = run_trials(exercise, function)
    failed = [trial for trial in trials if not trial.passed]
    if not failed:
        tried = f"all {len(trials)} test inputs" if len(trials) > 1 else "the test input"
        return Report(exercise.name, "passed", f"Your function is right on {tried}.")
    if all(_is_blank(trial) for trial in trials):
        headline = "Put your code in place of the raise line, then run this cell again."
        return Report(exercise.name, "not attempted", headline)

    trial, line = failed[0], ""
    if trial.error is not None:
        headline, advice = explain_error(trial.error, first_case=trial is trials[0])
        line = students_line(trial.error)
    elif trial.actual is None:
        headline, advice = explain_return(trial, all(t.returned is None for t in trials))
    elif trial.changed_input:
        headline = "Your function changed its input."
        advice = [
            "Whoever calls it would lose the original, and a filter would read pixels that it has "
            "already overwritten. Write into a new array. result = image makes no copy, only a "
            "second name; image.copy() and image.astype(float) do."
        ]
    else:
        headline = _difference(trial, trial.actual)
        advice = diagnose(exercise, function, trials)

    tally = f"It passes {len(trials) - len(failed)} of {len(exercise.cases)} test inputs."
    if len(trials) < len(exercise.cases):
        tally = ""
    printed = trial.printout.text.rstrip() + ("\n..." if trial.printout.cut else "")
    inputs, results = evidence(exercise.parameters, trial)
    return Report(exercise.name, "failed", headline, advice, line, tally, inputs, results, printed)


def _is_blank(trial: Trial) -> bool:
    """Whether the function behaved as a stub does."""
    placeholder = trial.returned is Ellipsis or trial.returned is NotImplemented
    return placeholder or isinstance(trial.error, NotImplementedError)


def _difference(trial: Trial, actual: np.ndarray) -> str:
    """What differs, with no guess at why."""
    wrong = trial.wrong
    if wrong is None:
        return (
            f"Your result has the wrong shape: {describe_shape(actual.shape)} "
            f"in place of {describe_shape(trial.expected.shape)}."
        )
    first = tuple(np.argwhere(wrong)[0]) if wrong.ndim else ()
    values = f"{number(actual[first])} in place of {number(trial.expected[first])}"
    if wrong.size == 1:
        return f"You have {values}."
    count = np.count_nonzero(wrong)
    return (
        f"{count} of {wrong.size} values {'is' if count == 1 else 'are'} wrong. "
        f"At [{', '.join(map(str, first))}] you have {values}."
    )


def _guarded(function: Function) -> Function:
    """The function, fit for a slider: silent, limited in time, and returning arrays."""

    def tidy(value: Any) -> Any:
        loose = isinstance(value, list | tuple | np.ndarray)
        if loose and getattr(value, "dtype", np.dtype(object)).kind in "cO":
            numbers = as_numbers(value)
            return value if numbers is None else numbers
        return value

    @functools.wraps(function)
    def guarded(*arguments: Any, **values: Any) -> Any:
        try:
            result = guard.call_guarded(lambda: function(*arguments, **values), guard.Printout())
        except guard.OutOfTime:
            raise TimeoutError(
                f"Stopped after {guard.SECONDS:g} seconds. Python loops are slow on large "
                "pictures: choose a smaller picture or a smaller setting."
            ) from None
        if isinstance(result, dict):
            return {title: tidy(value) for title, value in result.items()}
        return tidy(result)

    return guarded
