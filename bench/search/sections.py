"""The default solver's tables and plot."""
from __future__ import annotations

import matplotlib
from matplotlib.figure import Figure

from support.tables import Results, duration, section, table

COVERS = ("perimeter", "region")
METHODS = {
    "default": ("cordon's default", "#1f6fb2"),
    "recentring": ("centres to their cells' enclosing discs", "#e08a1e"),
    "cbc": ("grid ILP on CBC", "#3a9a5b"),
    "gonzalez": ("Gonzalez", "#8a8a8a"),
}


@section
def anytime(results: Results) -> str:
    figure = Figure(figsize=(9, 6), layout="constrained")
    radii, gaps = figure.subplots(2, 2, sharex=True)
    for region, cover in enumerate(COVERS):
        for method, (label, colour) in METHODS.items():
            runs = sorted(results.family(f"anytime/{method}/region:{region}/"),
                          key=lambda run: run["seconds"])
            seconds = [run["seconds"] for run in runs]
            style = {"color": colour, "marker": "o", "markersize": 4, "label": label}
            radii[region].semilogx(seconds, [run["radius"] for run in runs], **style)
            if "gap" in runs[0]:
                gaps[region].loglog(seconds, [100 * run["gap"] for run in runs], **style)
        radii[region].set(title=f"{cover}, k = 50", ylabel="true radius")
        gaps[region].set(xlabel="seconds", ylabel="proved gap, %", ylim=(1, 200))
        gaps[region].yaxis.set_major_formatter("{x:g}")
        gaps[region].xaxis.set_major_formatter("{x:g}")
    for axes in figure.axes:
        axes.grid(alpha=0.25)
    gaps[1].legend(*radii[0].get_legend_handles_labels(), loc="lower left", fontsize="small")
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "cordon"}):
        figure.savefig(results.folder / "anytime.svg", metadata={"Date": None})

    def cell(method: str, region: int, milliseconds: int) -> str:
        run = results(f"anytime/{method}", region=region, setting=milliseconds)
        return f"{run['radius']:.4f}" + (f" ({run['gap']:.1%})" if "gap" in run else "")

    limits = (10, 100, 1000, 3000)
    return "![Radius and proved gap against time](anytime.svg)\n\n" + table(
        ["radius (proved gap)", *(duration(limit / 1000) for limit in limits)],
        (
            [f"{cover}, {METHODS[method][0]}", *(cell(method, region, limit) for limit in limits)]
            for region, cover in enumerate(COVERS)
            for method in ("default", "recentring")
        ),
    )


@section
def replanning(results: Results) -> str:
    runs = {cover: results("replanning", region=region) for region, cover in enumerate(COVERS)}
    return table(
        ["cover", "time", "mean excess", "worst excess"],
        (
            [cover, duration(run["seconds"]), f"{run['excess']:.2%}", f"{run['worst_excess']:.2%}"]
            for cover, run in runs.items()
        ),
    )


@section
def scale(results: Results) -> str:
    def row(vertices: int, k: int) -> list[str]:
        run = results("scale", vertices=vertices, k=k)
        return [f"{vertices:,}", f"{k:,}", duration(run["seconds"]), f"{run['radius']:.5f}",
                f"{run['gap']:.0%}", f"{run['gonzalez_radius']:.5f}",
                duration(run["step_seconds"]), f"{run['megabytes']:.0f} MB"]

    return table(
        ["vertices", "k", "time", "radius", "proved gap", "Gonzalez's radius", "a step", "memory"],
        (row(vertices, k) for vertices in (10_000, 100_000) for k in (100, 1000)),
    )


@section
def threads(results: Results) -> str:
    def row(region: int, cover: str) -> list[str]:
        one, two = (results("threads", region=region, count=count) for count in (1, 2))
        return [cover, f"{two['work'] / one['work']:.2f}", duration(one["seconds"]),
                duration(two["seconds"]), "yes" if one["radius"] == two["radius"] else "no"]

    return table(
        ["cover", "work of two threads / one, in 3 s", "default budget, one thread", "two threads",
         "same radius"],
        (row(region, cover) for region, cover in enumerate(COVERS)),
    )
