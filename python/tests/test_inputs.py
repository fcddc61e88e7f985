"""The forms that a geometry may take, and what is said of those that may be mistakes."""
import inspect
import math
import pickle

import fiona
import geopandas
import numpy as np
import pandas
import pytest
from shapely.geometry import GeometryCollection, LineString, MultiPoint, Point, box

import cordon

pytestmark = pytest.mark.filterwarnings("error::cordon.InputWarning")

HALVES = geopandas.GeoSeries([box(0, 0, 30, 20), box(0, 20, 30, 40)])
CORNERS = [(0, 0), (30, 0), (30, 40), (0, 40)]


def radius(site):
    return cordon.covering_radius(cordon.region(site), [(0, 0)]).radius


@pytest.mark.parametrize("make", [
    lambda: np.asarray(HALVES.values), lambda: HALVES.values, lambda: pandas.Series(list(HALVES)),
    lambda: iter(HALVES), lambda: [(half for half in HALVES)],
    lambda: GeometryCollection(list(HALVES)).geoms,
    lambda: [[HALVES[0]], [HALVES[1], None]], lambda: pandas.DataFrame({"geometry": list(HALVES)}),
    lambda: GeometryCollection([GeometryCollection([HALVES[0]]), HALVES[1]]),
])
def test_any_collection_of_geometries_is_read(make):
    assert radius(make()) == pytest.approx(50)
    target = pickle.loads(pickle.dumps(cordon.region(box(0, 0, 99, 99), keep_out=make())))
    assert not target.allows((5, 35)) and target.allows((35, 5))


def test_fiona_s_features_and_collections_are_read(tmp_path):
    path = tmp_path / "masts.gpkg"
    geopandas.GeoDataFrame({"yaw": [180.0]}, geometry=[Point(30, 20)], crs=32632).to_file(path)
    with fiona.open(path) as masts:
        features = list(masts)
        target = cordon.region(HALVES, allowed=masts)
    assert target.crs == 32632 and pickle.loads(pickle.dumps(target)).allows((30, 20))
    for site in (features, features[0], features[0]["geometry"]):
        assert radius(site) == pytest.approx(math.hypot(30, 20))
    assert cordon.audit(target, cordon.Sensor(99, fov=180), features).uncovered_share < 1e-6


@pytest.mark.parametrize("ask, what", [
    (lambda: cordon.region(CORNERS), "the site"),
    (lambda: cordon.perimeter(np.array(CORNERS)), "the site"),
    (lambda: cordon.region(HALVES, keep_out=CORNERS, clearance=1), "keep_out"),
    (lambda: cordon.region(HALVES, skip=CORNERS), "skip"),
    (lambda: cordon.region(HALVES, allowed=CORNERS + CORNERS[:1]), "allowed"),
    (lambda: cordon.route_robots([(-1, 5)], [(31, 5)], obstacles=CORNERS), "obstacles"),
])
def test_corners_are_not_taken_for_points_without_a_word(ask, what):
    with pytest.warns(cordon.InputWarning, match=f"{what} is taken as . separate points"):
        answer = ask()
    pickle.loads(pickle.dumps(answer))  # and does not warn again


def test_what_are_plainly_points_pass_in_silence():
    assert radius(MultiPoint(CORNERS)) == pytest.approx(50)
    assert radius(np.random.default_rng(1).random((40, 2))) < 1.5
    assert cordon.region(HALVES, allowed=CORNERS, fixed=CORNERS).allows(CORNERS[1])


def test_every_question_refuses_a_bare_polygon_as_its_target():
    stand_ins = {"catalogue": cordon.Sensor(), "sensor": cordon.Sensor()}
    asked = []
    for name in set(cordon.__all__) - {"Cover", "Placement"}:
        question = getattr(cordon, name)
        if isinstance(question, type) and issubclass(question, Exception):
            continue
        needed = [one.name for one in inspect.signature(question).parameters.values()
                  if one.default is one.empty and one.kind is one.POSITIONAL_OR_KEYWORD]
        if needed[:1] == ["target"]:
            asked.append(name)
            with pytest.raises(cordon.InvalidInput, match=r"type Polygon.*cordon\.region\(site\)"):
                question(HALVES[0], *(stand_ins.get(one, 1) for one in needed[1:]))
    assert {"min_radius", "audit", "Replanner", "Visibility", "grid_model"} <= set(asked)


@pytest.mark.parametrize("ask, words", [
    (lambda: cordon.region(HALVES, priorities=(HALVES[0], 2)), "pairs of a zone and a weight"),
    (lambda: cordon.region(HALVES, crs="EPSG:1"), "'EPSG:1' is no coordinate system"),
    (lambda: cordon.place(cordon.region(HALVES), 10), "must be a cordon.Sensor"),
    (lambda: cordon.route_robots([(1, 1)], [(2, 2)], fences=[CORNERS]), "fence 1 has no polygon"),
    (lambda: cordon.region(box(8, 47, 8.1, 47.1), crs=4326, keep_out=Point(500, 100)),
     r"keep_out: \(500, 100\) is no longitude"),
])
def test_a_mistake_is_named(ask, words):
    with pytest.raises(cordon.InvalidInput, match=words):
        ask()


def test_one_fence_needs_no_list():
    yard = box(0, 0, 6, 9).difference(box(2.999, -1, 3.001, 4))
    for fences in (yard, [yard], geopandas.GeoDataFrame(geometry=[yard])):
        trip = cordon.route_robots([(0, 0)], [(6, 0)], fences=fences).total_trip
        assert trip == pytest.approx(10, rel=1e-2)


def test_poses_serve_as_centres_and_a_polygon_as_a_footprint():
    road = cordon.perimeter(LineString([(0, 0), (10, 0)]))
    assert cordon.covering_radius(road, [cordon.Pose((4, 0), 90)]).radius == pytest.approx(6)
    camera = cordon.Sensor(footprint=box(-1, -1, 3, 1))
    assert cordon.audit(road, camera, [(0, 0, 0)]).uncovered_share == pytest.approx(0.7)
