#!/usr/bin/env python3
"""Sets cordon against published best covers, and checks the covers that beat them.

    bench/records.py run build/cordon TABLE.csv   solves each row; rewrites records.csv and the docs
    bench/records.py verify FOLDER                checks records.csv against FOLDER/REGION.wkt

A row of the table has a `site` (relative to the table), the program's `args`, `expect` as
`radius<=R` (the published cover is matched at R), and `record` (it is beaten under that). The two
differ because the published covers leave slivers uncovered. `verify` shares no code with cordon.
"""
from __future__ import annotations

import argparse
import csv
import json
import math
import shlex
import subprocess
import sys
from pathlib import Path

from shapely import wkt
from shapely.geometry import MultiPoint, Polygon
from shapely.geometry.base import BaseGeometry

from support.tables import PAGE, replace_section, table

BEATEN = Path(__file__).resolve().parent / "records.csv"


def run(program: Path, cases: Path) -> bool:
    with cases.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    beaten: list[list[object]] = []
    excesses: dict[str, list[float]] = {}
    for row in rows:
        command = [str(program.resolve()), row["site"], *shlex.split(row["args"]), "--json"]
        done = subprocess.run(command, cwd=cases.parent, capture_output=True, check=True)
        result = json.loads(done.stdout)
        region, radius = Path(row["site"]).stem, result["radius"]
        excess = radius / float(row["expect"].removeprefix("radius<=")) - 1
        excesses.setdefault(region, []).append(excess)
        if radius < float(row["record"]):
            centers = ", ".join(f"{x!r} {y!r}" for x, y in result["centers"])
            beaten.append([region, result["k"], row["record"], radius, f"MULTIPOINT({centers})"])
        print(f"{region} k = {result['k']}: {excess:+.3%}", flush=True)

    with BEATEN.open("w", encoding="utf-8", newline="") as file:
        header: list[object] = ["region", "k", "published", "radius", "centers"]
        csv.writer(file, lineterminator="\n").writerows([header, *beaten])

    def tally(name: str, values: list[float], wins: int) -> list[object]:
        matched = sum(value <= 0 for value in values)
        return [name, len(values), matched, wins, f"{min(values):+.2%}", f"{max(values):+.2%}"]

    lines = [tally(r, values, sum(b[0] == r for b in beaten)) for r, values in excesses.items()]
    lines.append(tally("**all**", sum(excesses.values(), []), len(beaten)))
    replace_section(PAGE, "records",
                    table(["region", "covers", "matched", "beaten", "best", "worst"], lines))
    return True


def corners(geometry: BaseGeometry) -> list[tuple[float, float]]:
    if hasattr(geometry, "geoms"):
        return [corner for part in geometry.geoms for corner in corners(part)]
    if geometry.is_empty:
        return []
    return list(geometry.exterior.coords if geometry.geom_type == "Polygon" else geometry.coords)


def nearer_half(center: complex, other: complex, size: float) -> Polygon:
    middle, away = (center + other) / 2, size * (center - other) / abs(center - other)
    ends = (middle + away * turn for turn in (1j, 1 + 1j, 1 - 1j, -1j))
    return Polygon([(end.real, end.imag) for end in ends])


def covering_radius(region: BaseGeometry, centers: MultiPoint) -> float:
    """The farthest point is a corner of some Voronoi cell's share of the region."""
    places = [complex(point.x, point.y) for point in centers.geoms]

    def reach(center: complex, part: BaseGeometry) -> float:
        return max((abs(complex(x, y) - center) for x, y in corners(part)), default=0.0)

    radius = 0.0
    for center in places:
        cell = region.envelope
        for apart, index in sorted((abs(other - center), i) for i, other in enumerate(places)):
            if apart > 2 * reach(center, cell):
                break
            if apart > 0:
                cell = cell.intersection(nearer_half(center, places[index], region.envelope.length))
        radius = max(radius, reach(center, cell.intersection(region)))
    return radius


def verify(folder: Path) -> bool:
    with BEATEN.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    held = 0
    for row in rows:
        region = wkt.loads((folder / f"{row['region']}.wkt").read_text(encoding="utf-8"))
        centers = wkt.loads(row["centers"])
        radius = covering_radius(region, centers)
        if (len(centers.geoms) <= int(row["k"]) and radius < float(row["published"])
                and math.isclose(radius, float(row["radius"]), rel_tol=1e-8)):
            held += 1
        else:
            print(f"{row['region']} k = {row['k']}: its centres need {radius}")
    print(f"{held} of {len(rows)} covers beat the published radius")
    return held == len(rows) > 0


def main() -> bool:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    commands = parser.add_subparsers(dest="command", required=True)
    running = commands.add_parser("run")
    running.add_argument("program", type=Path)
    running.add_argument("table", type=Path)
    commands.add_parser("verify").add_argument("folder", type=Path)
    given = parser.parse_args()
    return run(given.program, given.table) if given.command == "run" else verify(given.folder)


if __name__ == "__main__":
    sys.exit(not main())
