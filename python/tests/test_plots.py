"""What a result draws, judged by the pixels of the picture."""
import subprocess
import sys

import geopandas
import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from shapely.geometry import LineString, Point, Polygon, box

import cordon

matplotlib.use("Agg")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def colour_at(ax, x, y):
    ax.figure.canvas.draw()
    pixels = np.asarray(ax.figure.canvas.buffer_rgba())
    column, row = ax.transData.transform((x, y))
    return tuple(pixels[len(pixels) - int(row), int(column), :3].tolist())


def parts(ax, gid):
    return [part for part in ax.collections if part.get_gid() == gid]


def test_a_placement_shows_what_is_seen_and_what_is_not():
    # The hole runs the same way as the outer ring.
    site = Polygon(box(0, 0, 20, 10).exterior, [box(16, 1, 19, 4).exterior])
    target = cordon.region(site, line_of_sight=True, obstacles=box(6, 3, 8, 7))
    ax = cordon.max_coverage(target, cordon.Sensor(30, fov=120), 1, effort=0.01,
                             fixed=[cordon.Pose((1, 5), 0)]).plot()
    red, _, blue = colour_at(ax, 4, 5)
    assert blue > red
    red, _, blue = colour_at(ax, 12, 5)
    assert red > 2 * blue
    assert colour_at(ax, 7, 5) == (153, 153, 153) and colour_at(ax, 17.5, 2.5) == (255, 255, 255)
    (foot, tip), = parts(ax, "headings")[0].get_segments()
    assert foot.tolist() == [1, 5] and tip[0] > 1 and tip[1] == 5


@pytest.mark.parametrize("crs", [4326, 3857, 32634])
def test_a_cover_lies_over_the_plot_of_its_table(crs):
    site = geopandas.GeoSeries([box(18, 60, 18.01, 60.005)], crs=4326).to_crs(crs)
    cover = cordon.min_radius(cordon.region(site), 2, effort=0.01)
    ax = site.plot()
    aspect = ax.get_aspect()
    assert cover.plot(ax) is ax and ax.get_aspect() == pytest.approx(aspect)
    assert np.allclose(parts(ax, "sensors")[0].get_offsets(), cover.centers, rtol=1e-12)
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    view = box(left, bottom, right, top)
    assert all(map(view.contains, cover.footprints)) and view.area < 10 * site[0].area


def test_lines_points_and_no_sensors_are_drawn_too():
    target = cordon.perimeter([LineString([(0, 0), (10, 0)]), Point(5, 9)])
    ax = cordon.max_coverage_within(target, cordon.Sensor(2), 0, effort=0.01).plot()
    assert len(parts(ax, "blind_spots")) == 2 and not parts(ax, "sensors")


def test_matplotlib_is_imported_only_to_plot():
    check = "import sys, cordon; assert 'matplotlib' not in sys.modules"
    subprocess.run([sys.executable, "-c", check], check=True)
