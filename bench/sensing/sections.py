"""The tables of walls and real sensors."""
from __future__ import annotations

from support.tables import Results, duration, section, table

KITS = (("all-round", 1), ("90° cameras", 10), ("rectangles, no walls", 10),
        ("a catalogue of two", 10), ("two views", 10))


@section
def visibility(results: Results) -> str:
    def row(vertices: int) -> list[str]:
        run = results("visibility", vertices=vertices)
        return [f"{vertices:,}", duration(run["seconds"]), duration(run["cgal_seconds"]),
                f"{run['cgal_seconds'] / run['seconds']:.1f}", duration(run["ranged_seconds"])]

    return table(["vertices", "cordon", "CGAL", "times as fast", "cordon, with a range"],
                 map(row, (1000, 10_000, 100_000)))


@section
def against_greedy(results: Results) -> str:
    def row(kit: int, name: str, seconds: int) -> list[str]:
        run = results("against_greedy", kit=kit, seconds=seconds)
        return [name, f"{run['share']:.2%}", duration(run["greedy_seconds"]), duration(seconds),
                f"{run['saving']:.0%}"]

    return table(["sensors", "true share", "greedy's time", "cordon's time", "cost saved"],
                 (row(kit, *named) for kit, named in enumerate(KITS)))


@section
def count_gap(results: Results) -> str:
    def row(rooms: int, reach: int) -> list[str]:
        run = results("count_gap", rooms=rooms, range=reach)
        return [f"{7 * rooms} m", f"{reach} m" if reach else "unlimited", f"{run['k']:.0f}",
                f"{run['bound']:.0f}", f"{run['k'] / run['bound'] - 1:.0%}",
                duration(run["seconds"])]

    return table(["floor's side", "range", "sensors", "proved least", "gap", "time"],
                 (row(rooms, reach) for rooms in (3, 5, 10) for reach in (8, 0)))


@section
def scanned(results: Results) -> str:
    run = results("scanned")
    return table(["vertices", "sensors", "time", "memory"],
                 [[f"{run['vertices']:,.0f}", f"{run['k']:.0f}", duration(run["seconds"]),
                   f"{run['megabytes']:.0f} MB"]])


@section
def replanning_among_walls(results: Results) -> str:
    def row(scanned: int, k: int) -> list[str]:
        run = results("replanning_among_walls", scanned=scanned, k=k)
        return ["the scanned map" if scanned else "an office of 56 m", str(k),
                f"{run['share']:.1%}",
                *(f"{100 * run[name]:.2f}" for name in ("lost", "obstacle", "worst")),
                f"{run['delay']:+.0%}"]

    return table(["floor", "robots", "seen", "lost robot", "new obstacle", "worst trial",
                  "longest call"], (row(scanned, k) for scanned in (0, 1) for k in (20, 50)))
