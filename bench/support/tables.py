"""Benchmark results, and the Markdown tables that are made of them."""
from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping, Sequence

PAGE = Path(__file__).resolve().parents[2] / "docs" / "performance.md"
Counters = Mapping[str, Any]


class NotRun(Exception):
    """A table needs a benchmark or a counter that is not among the results."""


class Run(dict[str, Any]):
    def __missing__(self, key: str) -> Any:
        raise NotRun(key)


class Results:
    def __init__(self, paths: Iterable[Path], folder: Path) -> None:
        self.folder = folder  # of the page, for pictures
        self.runs = Run()
        for path in paths:
            for run in json.loads(path.read_text())["benchmarks"]:
                if not run.get("error_occurred"):
                    self.runs[re.sub(r"/iterations:\d+", "", run["name"])] = Run(run)

    def __call__(self, name: str, **arguments: int) -> Counters:
        """The counters of a benchmark, as in `results("table_gain", method=1, k=5)`."""
        return self.runs["/".join([name, *(f"{key}:{value}" for key, value in arguments.items())])]

    def family(self, prefix: str) -> list[Counters]:
        runs = [run for name, run in self.runs.items() if name.startswith(prefix)]
        if not runs:
            raise NotRun(prefix)
        return runs


SECTIONS: dict[str, Callable[[Results], str]] = {}


def section(write: Callable[[Results], str]) -> Callable[[Results], str]:
    SECTIONS[write.__name__] = write
    return write


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def duration(seconds: float) -> str:
    units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")]
    size, unit = next((unit for unit in units if seconds >= 0.9995 * unit[0]), units[-1])
    return f"{seconds / size:.3g} {unit}"


def replace_section(page: Path, name: str, text: str) -> None:
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    before, _, rest = page.read_text(encoding="utf-8").partition(begin)
    if end not in rest:
        raise ValueError(f"{page} has no section {name}")
    page.write_text(f"{before}{begin}\n{text}\n{rest[rest.index(end):]}", encoding="utf-8")
