"""A wrong keyword is caught by a type checker, and else when it is run."""
import inspect
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, get_type_hints

import pytest
from shapely.geometry import box

import cordon
from cordon import keywords

NAMES = {"cordon": cordon, "site": box(0, 0, 2, 1), "sensor": cordon.Sensor(),
         "target": cordon.region(box(0, 0, 2, 1))}
RULE, GOAL, OPTION = "clearance", "share", "effort"
#: Each call that takes such keywords, with one of each kind that it takes.
CALLS = {
    "cordon.region(site, {})": [RULE],
    "cordon.perimeter(site, {})": [RULE],
    "cordon.min_radius(target, 1, {})": [OPTION],
    "cordon.min_count(target, 1, {})": [OPTION],
    "cordon.min_radii(target, 1, 2, {})": [OPTION],
    "cordon.Replanner(target).min_radius(1, {})": [OPTION],
    "cordon.needed_range(target, sensor, [], {})": [GOAL],
    "cordon.proves_too_few(target, sensor, 1, [], {})": [GOAL],
    "cordon.Planner(target, sensor, {})": [GOAL],
}
for question, sizes in {"place": "", "max_coverage": "1, ", "min_range": "1, ",
                        "max_coverage_within": "1, ", "max_coverages": "1, 2, ",
                        "min_ranges": "1, 2, "}.items():
    CALLS[f"cordon.{question}(target, sensor, {sizes}{{}})"] = [GOAL, OPTION]
    CALLS[f"cordon.Planner(target, sensor).{question}({sizes}{{}})"] = [OPTION]


def foreign_to(call):
    return ["misspelt", *(name for name in (RULE, GOAL, OPTION) if name not in CALLS[call])]


def test_the_keywords_are_the_fields_of_their_dataclasses():
    for typed, fields in ((keywords.RuleKeywords, cordon.Rules),
                          (keywords.GoalKeywords, cordon.Goal),
                          (keywords.SearchKeywords, cordon.SearchOptions)):
        assert get_type_hints(typed) == get_type_hints(fields)


def test_no_public_function_takes_any_keyword():
    for owner in (cordon, cordon.Planner, cordon.Replanner):
        for _, function in inspect.getmembers(owner, inspect.isfunction):
            if name := inspect.getfullargspec(function).varkw:
                assert function.__annotations__[name].startswith("Unpack[")
                assert get_type_hints(function)[name] is not Any or sys.version_info < (3, 11)


@pytest.mark.parametrize("call", CALLS)
def test_a_wrong_name_is_a_type_error(call):
    for name in foreign_to(call):
        with pytest.raises(TypeError, match=name):
            eval(call.format(f"{name}=1"), dict(NAMES))


def test_mypy_finds_each_wrong_name_and_type(tmp_path):
    pytest.importorskip("mypy")
    right = ["import cordon", "site: object", "target: cordon.Target", "sensor: cordon.Sensor",
             *(call.format(f"{name}=0.5") for call, names in CALLS.items() for name in names)]
    wrong = [*(call.format(f"{name}='1'") for call, names in CALLS.items() for name in names),
             *(call.format(f"{name}=1") for call in CALLS for name in foreign_to(call))]
    (tmp_path / "user.py").write_text("\n".join(right + wrong))
    said = subprocess.run(
        [sys.executable, "-m", "mypy", "--enable-incomplete-feature=Unpack", "--no-site-packages",
         "--ignore-missing-imports", "--follow-imports=silent", "--cache-dir", os.devnull,
         "user.py"], cwd=tmp_path, env={**os.environ, "MYPYPATH": str(Path(__file__).parents[1])},
        text=True, capture_output=True).stdout
    lines = {int(line) for line in re.findall(r"^user\.py:(\d+): error", said, re.M)}
    assert lines == {len(right) + 1 + index for index in range(len(wrong))}, said
