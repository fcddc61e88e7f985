"""Walls that take no sensor."""
import geopandas
import pytest
from shapely.affinity import affine_transform
from shapely.geometry import LineString, Point, box

import cordon

pytestmark = pytest.mark.filterwarnings("error::cordon.InputWarning")

HALL, SHELF = box(0, 0, 20, 10), box(9, 4, 11, 6)
#: A plan in metres, and rooms and fields in degrees, whose walls are solved as geodesics.
MAPS = [(None, 1), (4326, 1e-5), (4326, 3e-4), (4326, 1e-2)]


def drawn(shape, unit):
    return affine_transform(shape, (unit, 0, 0, unit, 8, 47))


@pytest.mark.parametrize("crs, unit", MAPS)
def test_a_shelf_takes_no_sensor(crs, unit):
    hall, shelf = drawn(HALL, unit), drawn(SHELF, unit)
    target = cordon.region(hall, crs=crs, line_of_sight=True,
                           obstacles=[shelf, drawn(box(1, 1, 1.1, 1.1), unit)])
    table = geopandas.GeoSeries([hall.boundary, drawn(box(0.5, 0.5, 2, 2), unit)], crs=crs)
    only_shelf = cordon.place(target, cordon.Sensor(), share=0.8, on_walls=True, no_mount=table,
                              effort=0.02)
    assert all(shelf.distance(Point(p)) < 0.1 * unit for p in only_shelf.centers)
    with pytest.raises(cordon.NoCover, match="no wall is left"):
        cordon.place(target, cordon.Sensor(), on_walls=True, no_mount=[table, shelf], effort=0.02)


@pytest.mark.parametrize("line_of_sight", [True, False])
@pytest.mark.parametrize("crs, unit", MAPS)
@pytest.mark.parametrize("front", [LineString([(3, 0), (17, 0)]), box(3, -1, 17, 0)])
def test_what_is_drawn_along_a_part_of_a_wall_spares_it(front, crs, unit, line_of_sight):
    """The one sensor that may stand by the front's middle has nowhere else to go."""
    target = cordon.region(drawn(HALL, unit), crs=crs, line_of_sight=line_of_sight,
                           allowed=drawn(box(8, -1, 12, 1), unit))
    options = {"share": 0.5, "on_walls": True, "effort": 0.02}
    assert len(cordon.place(target, cordon.Sensor(), **options).poses) == 1
    with pytest.raises(cordon.NoCover):
        cordon.place(target, cordon.Sensor(), no_mount=drawn(front, unit), **options)


def test_a_table_in_another_system_is_converted():
    target = cordon.region(drawn(HALL, 1e-5), crs=4326, line_of_sight=True)
    west = geopandas.GeoSeries([drawn(box(-1, -1, 19, 11), 1e-5)], crs=4326).to_crs(32632)
    found = cordon.max_coverage(target, cordon.Sensor(4), 2, on_walls=True, no_mount=west,
                                effort=0.02)
    assert len(found.centers) == 2 and (found.centers[:, 0] > 8 + 18.9e-5).all()


@pytest.mark.parametrize("question, arguments", [
    (cordon.place, ()), (cordon.max_coverage, (2,)), (cordon.min_range, (2,)),
    (cordon.needed_range, ([(1, 1)],)), (cordon.proves_too_few, (1, [(1, 1, 1)])),
])
def test_every_question_with_a_goal_passes_it_on(question, arguments):
    with pytest.raises(cordon.InvalidInput, match="no_mount spares walls from on_walls"):
        question(cordon.region(HALL), cordon.Sensor(9), *arguments, no_mount=SHELF)
