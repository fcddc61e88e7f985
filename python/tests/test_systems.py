"""Which coordinate system applies, and that answers and errors come back in it."""
import pickle
import re

import geopandas
import numpy as np
import pandas
import pyproj
import pytest
from shapely.geometry import LineString, Point, box

import cordon

pytestmark = pytest.mark.filterwarnings("error::cordon.InputWarning")

EARTH = pyproj.Geod(ellps="WGS84")
FIELD = box(8, 47, 8.005, 47.003)
DIAGONAL = EARTH.inv(8, 47, 8.005, 47.003)[2]
WEB_MERCATOR = [3857, 3785, "EPSG:900913", "ESRI:102100", "ESRI:102113", "EPSG:3857+5773",
                "+proj=merc +a=6378137 +b=6378137 +nadgrids=@null +units=m"]


def placed(shape, crs=4326):
    return geopandas.GeoDataFrame(geometry=[shape], crs=4326).to_crs(crs)


def reach(target):
    return cordon.covering_radius(target, placed(Point(8, 47))).radius


@pytest.mark.parametrize("crs", WEB_MERCATOR)
def test_web_mercator_is_solved_in_metres_under_any_name(crs):
    site = placed(FIELD, 3857).geometry[0]
    assert reach(cordon.region(site, crs=crs)) == pytest.approx(DIAGONAL)


def test_another_system_that_distorts_is_planar_with_a_warning():
    with pytest.warns(cordon.InputWarning, match="4[67]% off"):
        assert reach(cordon.region(placed(FIELD, 3395))) > 1.4 * DIAGONAL


@pytest.mark.parametrize("site", [
    [placed(box(8, 47, 8.002, 47.003)), placed(box(8.002, 47, 8.005, 47.003), 32632)],
    [Point(8, 47), placed(FIELD)], placed(FIELD).geometry.values,
    {**FIELD.__geo_interface__, "crs": {"type": "name", "properties": {"name": "EPSG:4326"}}},
    pandas.DataFrame({"lat": [47, 47.003], "lon": [8, 8.005]}),
])
def test_a_site_keeps_the_system_of_its_parts(site):
    target = cordon.region(site)
    assert target.crs == 4326
    assert reach(pickle.loads(pickle.dumps(target))) == pytest.approx(DIAGONAL)


def test_a_list_of_tables_in_a_rule_is_converted():
    ponds = [placed(Point(x, 47.001).buffer(1e-4), crs)
             for x, crs in ((8.001, 2056), (8.002, 3857))]
    target = cordon.region(placed(FIELD), keep_out=ponds)
    assert [target.allows((x, 47.001)) for x in (8.001, 8.002, 8.003)] == [False, False, True]


def test_a_bare_site_shares_the_system_of_a_rule():
    with pytest.warns(cordon.InputWarning, match="lengths are in metres"):
        target = cordon.region(FIELD, keep_out=placed(Point(8.001, 47.001).buffer(1e-4)))
    assert reach(target) == pytest.approx(DIAGONAL)


def test_crs_overrules_the_label_of_a_site_with_a_warning():
    with pytest.warns(cordon.InputWarning, match="declares WGS 84.*as crs= says"):
        room = cordon.region(placed(box(0, 0, 3, 4)), crs=32632)
    assert cordon.covering_radius(room, [(0, 0)]).radius == pytest.approx(5)
    mixed = cordon.region([placed(Point(8, 47), 32632), placed(FIELD, 2056)], crs=4326)
    assert mixed.crs == 4326 and reach(mixed) == pytest.approx(DIAGONAL, rel=1e-5)


def test_a_plan_in_metres_that_is_labelled_as_degrees_stays_planar():
    with pytest.warns(cordon.InputWarning, match="obstacles declares WGS 84"):
        target = cordon.region(box(0, 0, 30, 40), obstacles=placed(box(5, 5, 9, 9)))
    assert target.crs is None and not target.allows((7, 7))


def test_robots_share_the_system_of_any_argument():
    robot, post, wall = (8, 47), (8.002, 47), LineString([(8.001, 46.999), (8.001, 47.002)])
    straight, round_about = EARTH.inv(*robot, *post)[2], 2 * EARTH.inv(*robot, 8.001, 46.999)[2]
    fence = box(7, 46, 9, 48)
    for terrain in ({"obstacles": placed(wall)}, {"obstacles": [placed(wall, 2056)], "crs": 4326},
                    {"obstacles": wall, "fences": [placed(fence)]},
                    {"obstacles": wall, "fences": placed(fence).geometry}):
        found = cordon.route_robots([robot], [post], **terrain)
        assert found.total_trip == pytest.approx(round_about, rel=1e-3)
        assert found.routes[0][[0, -1]].tolist() == [list(robot), list(post)]
    for found in (cordon.assign_robots([robot], placed(Point(post))),
                  cordon.assign_robots([placed(Point(robot), 900913)], [placed(Point(post))]),
                  cordon.assign_robots(placed(Point(robot), 3857), [post], crs=4326)):
        assert found.total_trip == pytest.approx(straight)


def test_a_disc_around_degrees_is_in_metres_and_a_floor_plan_says_that_it_is_not():
    disc = cordon.enclosing_disc([placed(Point(8, 47)), placed(Point(8.005, 47.003))])
    assert disc.radius == pytest.approx(DIAGONAL / 2)
    assert disc.center == pytest.approx([8.0025, 47.0015], abs=1e-6)
    with pytest.warns(cordon.InputWarning, match="taken as planar"):
        cordon.floor_plan(placed(FIELD.boundary))


def place_in(error):
    return [float(number) for number in re.search(r"\((\S+), (\S+)\)", str(error)).groups()]


@pytest.mark.parametrize("crs", [4326, 900913])
def test_errors_name_places_in_the_site_s_system(crs):
    target = cordon.perimeter(placed(LineString([(8, 47), (8.005, 47.003)]), crs),
                              allowed=placed(Point(8, 47)))
    far_end = placed(Point(8.005, 47.003), crs).geometry[0].coords[0]
    with pytest.raises(cordon.NoCover) as caught:
        cordon.min_count(target, 10)
    point, radius = pickle.loads(pickle.dumps(caught.value)).out_of_reach
    assert point == pytest.approx(far_end, rel=1e-12) and radius == pytest.approx(DIAGONAL)
    assert place_in(caught.value) == pytest.approx(far_end, rel=1e-9)
    assert len(cordon.min_count(target, radius).centers) == 1

    with pytest.raises(cordon.NoCover) as caught:
        cordon.place(target, cordon.Sensor(10), effort=0.01)
    assert target.on_site(caught.value.out_of_reach[0])
    assert place_in(caught.value) == pytest.approx(caught.value.out_of_reach[0], rel=1e-9)

    with pytest.raises(cordon.InvalidInput, match="times the site's size away") as caught:
        cordon.audit(cordon.region(placed(box(8, 47, 8.0001, 47.0001), crs)), cordon.Sensor(),
                     placed(Point(30, 47)), views=2)
    far_end = placed(Point(30, 47), crs).geometry[0].coords[0]
    assert place_in(caught.value) == pytest.approx(far_end, rel=1e-9)


def test_an_error_of_a_callback_passes_unchanged():
    def fail(_):
        raise cordon.InvalidInput("at (1, 2)")

    with pytest.raises(cordon.InvalidInput, match=r"at \(1, 2\)"):
        cordon.min_radius(cordon.region(FIELD, crs=4326), 3, on_progress=fail, effort=0.05)


SITES = [(FIELD, 4326), (FIELD, 900913), (FIELD, 32632), (box(-1, 52, -0.995, 52.003), 4277),
         (box(179.9998, -60, 179.9999, -59.9999), 4326), (box(8, 47, 10, 48), 4326)]


@pytest.mark.parametrize("make", [cordon.region, cordon.perimeter])
@pytest.mark.parametrize("shape, crs", SITES)
def test_cordon_accepts_its_own_discs_and_certificates(shape, crs, make):
    zone = placed(shape.centroid.buffer(shape.length / 9, 1), crs)
    for rules in ({}, {"priorities": [(zone, 3)]}, {"allowed": placed(shape.boundary, crs)}):
        target = make(placed(shape, crs), **rules)
        cover = pickle.loads(pickle.dumps(cordon.min_radius(target, 3, effort=0.03)))
        assert cordon.proves_bound(target, 3, cover.lower_bound, cover.certificate)
        assert not cordon.proves_bound(target, 3, 1.0001 * cover.radius, cover.certificate)
        assert cordon.uncovered_share(target, cover.centers, cover.radius) < 1e-14
        assert all(map(target.allows, cover.centers)) and target.on_site(cover.farthest)
        count = cordon.min_count(target, 1.01 * cover.radius, effort=0.03)
        assert cordon.proves_bound(target, count.k_lower_bound - 1, 1.01 * cover.radius,
                                   count.k_certificate)


def test_a_certificate_off_the_target_proves_nothing():
    target = cordon.region(FIELD, crs=4326)
    cover = cordon.min_radius(target, 2, effort=0.05)
    assert cordon.proves_bound(target, 2, cover.lower_bound, cover.certificate)
    shifted = cover.certificate + (1e-8, 0, 0)  # under a millimetre
    assert not cordon.proves_bound(target, 2, cover.lower_bound, shifted)


@pytest.mark.parametrize("make", [cordon.region, cordon.perimeter])
@pytest.mark.parametrize("shape, crs", SITES)
def test_cordon_accepts_its_own_certificates_among_walls(shape, crs, make):
    yard = shape.difference(shape.centroid.buffer(shape.length / 20, 1))
    target = make(placed(yard, crs), line_of_sight=True, inside=True)
    least = cordon.min_range(target, cordon.Sensor(), 4, effort=0.03)
    if make is cordon.region:  # where the area alone proves some range
        shorter = cordon.Sensor((1 - 1e-6) * least.range_lower_bound)
        assert cordon.proves_too_few(target, shorter, 4, least.certificate)
    sensor = cordon.Sensor(1.2 * least.range)
    found = cordon.place(target, sensor, effort=0.03)
    assert found.range == sensor.range and found.k_lower_bound > 1
    assert cordon.proves_too_few(target, sensor, found.k_lower_bound - 1, found.certificate)
    assert not cordon.proves_too_few(target, sensor, len(found.poses), found.certificate)
    assert cordon.audit(target, sensor, found.poses).uncovered_share < 1e-9


@pytest.mark.parametrize("crs", [4326, 3857])
@pytest.mark.parametrize("share", [0, 0.1, 0.5, 0.6, 0.85])
def test_a_camera_that_is_drawn_on_a_wall_hangs_on_it(crs, share):
    """The south wall's geodesic runs 3 mm inside the line that a map shows."""
    field = placed(FIELD, crs).geometry[0]
    spot = field.exterior.interpolate(share, normalized=True).coords[0]
    target = cordon.region(field, crs=crs, line_of_sight=True)
    assert cordon.audit(target, cordon.Sensor(), [spot]).uncovered_share < 1e-4
    assert cordon.Visibility(target).seen_from(spot).area > 0.99 * field.area
    with_rule = cordon.region(field, crs=crs, line_of_sight=True, fixed=[spot])
    placement = cordon.place(with_rule, cordon.Sensor(), share=0.99, effort=0.01)
    assert placement.centers == pytest.approx(np.array([spot]), rel=1e-14)
    assert placement.blind_spots.area < 1e-4 * field.area


@pytest.mark.parametrize("allowed", [Point(8.002, 47), LineString([(8.001, 47), (8.003, 47)])])
def test_a_bracket_or_a_rail_that_is_drawn_on_the_rim_is_on_the_site(allowed):
    target = cordon.region(FIELD, crs=4326, inside=True, allowed=allowed)
    cover = cordon.min_radius(target, 1, effort=0.02)
    assert allowed.distance(Point(cover.centers[0])) < 1e-7
    assert cordon.uncovered_share(target, cover.centers, cover.radius) == 0


def test_all_functions_mean_the_same_by_a_length():
    """On a site this wide, a length in the plane and on the ground differ by centimetres."""
    road = cordon.perimeter(LineString([(8, 47), (14, 47)]), crs=4326)
    middle = cordon.min_radius(road, 1).centers
    radius = cordon.covering_radius(road, middle).radius
    assert cordon.uncovered_share(road, middle, radius) == 0
    assert cordon.uncovered_share(road, middle, radius - 0.01) > 0
    assert cordon.contiguous_feasible(road, 1, radius + 0.01)
    assert not cordon.contiguous_feasible(road, 1, radius - 0.01)
    seen = []
    cover = cordon.min_radius(road, 2, effort=0.05, on_progress=seen.append)
    assert seen[-1].lower_bound <= EARTH.inv(8, 47, 14, 47)[2] / 4 <= seen[-1].radius
    assert np.isclose(seen[-1].radius, cover.radius, rtol=1e-9)
