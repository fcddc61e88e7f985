"""The tables of the paper's methods and their steps."""
from __future__ import annotations

from typing import Mapping, Sequence

from support.tables import Counters, Results, duration, section, table


def radii(run: Counters) -> str:
    return f"{run['sample_radius']:.4f} / {run['radius']:.4f}"


# Feng and Yu's tables 1 to 4. Times are in seconds, and None is a cell that they gave up on.
PaperTable = Mapping[int, Sequence["float | None"]]
CONTIGUOUS_KS = (5, 10, 20, 30, 50, 100)
GRID_KS = (10, 15, 20, 30, 50, 100)
PAPER_CONTIGUOUS: PaperTable = {
    500: (0.097, 0.044, 0.019, 0.013, 0.007, 0.004),
    800: (0.257, 0.118, 0.054, 0.036, 0.019, 0.011),
    1000: (0.385, 0.183, 0.082, 0.055, 0.029, 0.016),
    1500: (0.912, 0.436, 0.203, 0.120, 0.073, 0.039),
    2000: (1.597, 0.743, 0.345, 0.225, 0.123, 0.062),
}
PAPER_PERIMETER: PaperTable = {
    50: (0.219, 0.127, 0.092, 0.051, 0.023, 0.009),
    100: (0.686, 0.383, 0.250, 0.141, 0.089, 0.033),
    200: (1.915, 1.132, 0.792, 0.444, 0.281, 0.115),
    300: (7.782, 4.201, 2.613, 1.513, 0.814, 0.435),
    400: (21.23, 11.63, 7.275, 3.827, 2.231, 1.318),
}
PAPER_REGION: PaperTable = {
    20: (0.252, 0.245, 0.200, 0.170, 0.136, 0.094),
    30: (1.413, 1.064, 0.886, 0.799, 0.858, 0.576),
    40: (5.048, 3.598, 3.055, 2.252, 6.114, 1.156),
    50: (7.003, 5.617, 4.984, 5.836, 10.91, 0.925),
    80: (87.14, 84.18, 82.09, 423.5, None, None),
}
PAPER_GAIN = {
    "contiguous": (22.34, 23.89, 27.07, 29.14, 32.32, 34.18),
    "perimeter ILP": (36.29, 34.82, 36.22, 36.98, 37.69, 38.29),
    "region ILP": (35.69, 32.58, 30.06, 25.22, 21.99, 15.46),
}


def beside_paper(
    results: Results, name: str, paper: PaperTable, ks: Sequence[int], size_name: str
) -> str:
    """Our times beside the paper's, and then our radii."""

    def time_cell(run: Counters, theirs: float | None) -> str:
        return f"{duration(run['seconds'])} ({duration(theirs) if theirs else 'over 2000 s'})"

    def radius_cell(run: Counters) -> str:
        return radii(run) + (f" ({run['proved']:.0%})" if "proved" in run else "")

    header = [size_name, *(f"k = {k}" for k in ks)]
    runs = {size: [results(name, size=size, k=k) for k in ks] for size in paper}
    times = table(header, ([size, *map(time_cell, runs[size], paper[size])] for size in paper))
    lengths = table(header, ([size, *map(radius_cell, runs[size])] for size in paper))
    return f"Time (the paper's):\n\n{times}\n\nRadius on the samples / true radius:\n\n{lengths}"


@section
def contiguous_speedup(results: Results) -> str:
    runs = {k: results("contiguous_against_pseudocode", k=k) for k in (5, 10, 20, 100)}
    return table(
        ["k", "pseudocode", "cordon", "times as fast", "pseudocode's radius", "cordon's radius"],
        (
            [k, duration(run["baseline_seconds"]), duration(run["seconds"]),
             f"{run['speedup']:.1f}", f"{run['baseline_radius']:.4f}",
             f"{run['sample_radius']:.4f}"]
            for k, run in runs.items()
        ),
    )


@section
def paper_contiguous(results: Results) -> str:
    runs = [results("table_contiguous", size=0, k=k) for k in CONTIGUOUS_KS]
    continuous = table(
        ["", *(f"k = {k}" for k in CONTIGUOUS_KS)],
        [
            ["time", *(duration(run["seconds"]) for run in runs)],
            ["true radius", *(f"{run['radius']:.4f}" for run in runs)],
        ],
    )
    sampled = beside_paper(results, "table_contiguous", PAPER_CONTIGUOUS, CONTIGUOUS_KS, "N")
    return f"{sampled}\n\nWithout samples:\n\n{continuous}"


@section
def paper_perimeter(results: Results) -> str:
    return beside_paper(results, "table_grid/perimeter", PAPER_PERIMETER, GRID_KS, "grid")


@section
def paper_region(results: Results) -> str:
    return beside_paper(results, "table_grid/region", PAPER_REGION, GRID_KS, "grid")


@section
def paper_gain(results: Results) -> str:
    def cell(method: int, k: int, theirs: float) -> str:
        run = results("table_gain", method=method, k=k)
        return f"{run['sample_gain']:.1f} / {run['gain']:.1f} ({theirs:.1f})"

    return table(
        ["method", *(f"k = {k}" for k in CONTIGUOUS_KS)],
        (
            [name, *(cell(method, k, theirs) for k, theirs in zip(CONTIGUOUS_KS, gains))]
            for method, (name, gains) in enumerate(PAPER_GAIN.items(), start=1)
        ),
    )


@section
def grid_speedup(results: Results) -> str:
    baseline = results("grid_unreduced_on_cbc")
    ours = results("grid_back_end/builtin", size=100)
    return table(
        ["", "time", "times as fast", "radius on the samples / true"],
        (
            [name, duration(run["seconds"]), f"{baseline['seconds'] / run['seconds']:.0f}",
             radii(run)]
            for name, run in [("whole model on CBC", baseline), ("`grid_cover`", ours)]
        ),
    )


@section
def back_ends(results: Results) -> str:
    runs = {name: results(f"grid_back_end/{name}", size=50) for name in ("builtin", "cbc", "glpk")}
    return table(
        ["back end", "time", "radius on the samples / true", "proved"],
        (
            [name, duration(run["seconds"]), radii(run), f"{run['proved']:.0%}"]
            for name, run in runs.items()
        ),
    )


@section
def gonzalez_growth(results: Results) -> str:
    runs = {k: results("gonzalez_growth", k=k) for k in (10, 100, 1000, 10_000, 100_000)}
    plain = (run.get("baseline_seconds") for run in runs.values())
    return table(
        ["", *(f"k = {k:,}" for k in runs)],
        [
            ["cordon", *(duration(run["seconds"]) for run in runs.values())],
            ["unpruned", *(duration(seconds) if seconds else "not run" for seconds in plain)],
        ],
    )


@section
def enclosing_disc(results: Results) -> str:
    def row(shape: str, points: int) -> list[str]:
        run = results(f"enclosing_disc_of/{shape}", points=points)
        times = (duration(run[f"{name}seconds"]) for name in ("", "min_circle_", "min_sphere_"))
        return [f"{points:,} in a {shape}", *times, f"{run['speedup']:.1f}"]

    return table(
        ["points", "cordon", "`Min_circle_2`", "`Min_sphere_of_spheres_d`", "times as fast"],
        (row(shape, 10**power) for shape in ("square", "disc") for power in range(1, 8)),
    )


@section
def assignment(results: Results) -> str:
    sizes = (100, 1000, 3000)
    fleets = {"scattered": "scattered", "spare": "scattered, 20% spare", "depot": "at one depot"}
    return table(
        ["robots", *(f"{size:,} positions" for size in sizes)],
        (
            [text, *(duration(results(f"assignment_of/{name}", positions=n)["seconds"])
                     for n in sizes)]
            for name, text in fleets.items()
        ),
    )
