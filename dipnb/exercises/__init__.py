"""Coding exercises, and a checker that tells a student what went wrong."""

from .checking import check
from .definition import define_exercise
from .solutions import solution

__all__ = ["check", "define_exercise", "solution"]
