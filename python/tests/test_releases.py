"""What earlier releases pickled, and where programs import from."""
import pickle
from pathlib import Path

import cordon
from cordon.sensing import Pose, Sensor


def test_the_pickles_of_1_1_0_are_whole():
    pickled = (Path(__file__).parent / "data" / "release_1_1_0.pickle").read_bytes()
    cover, placement, goal, error = pickle.loads(pickled)
    assert cover.target.crs == 4326 and not cover.target.allows((8.0015, 47.0015))
    assert cordon.proves_bound(cover.target, 3, cover.lower_bound, cover.certificate)
    assert isinstance(placement.catalogue[0], Sensor) and placement.catalogue[0].name == "bullet"
    assert placement.poses[0] == goal.fixed[0] == Pose((1, 1), 45, 0)
    assert placement.blind_spots.is_empty
    assert placement.fixed_cost is None and placement.discs is None and placement.routes is None
    assert goal.no_mount is None and goal.barriers is None and goal == cordon.Goal(**vars(goal))
    assert (error.out_of_reach, error.proved, error.share_bound) == (((1, 2), 3), False, None)


def test_the_new_arguments_come_after_those_of_1_1_0():
    assert cordon.Goal(1, 1, 0, True, [(1, 2)]).fixed == [(1, 2)]
    assert cordon.NoRoute("why", None, 3).robot == 3


def test_the_names_of_1_1_0_are_still_in_sensing():
    for name in ("Audit Goal Placement Pose Sensor Visibility audit max_coverage min_range "
                 "needed_range place proves_too_few rectangle").split():
        assert getattr(cordon.sensing, name) is getattr(cordon, name)
