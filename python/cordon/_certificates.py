"""Carries certificates out of the plane in which a site is solved, and in again."""
from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from ._frames import Frame
from ._shapes import Points
from .errors import InvalidInput
from .targets import Target


def certificate_out(frame: Frame, rows: Points) -> Points:
    return np.column_stack([frame.points_out(rows[:, :2]), rows[:, 2]])


def certificates_in(target: Target,
                    certificate: ArrayLike) -> Iterator[tuple[Points, list[float]]]:
    """For each drift, its points back on the outline that they left, and their weights.

    Any of these is a sound proof, since the library checks the points that it gets.
    """
    try:
        rows = np.asarray(certificate, dtype=np.float64)
    except (TypeError, ValueError):
        rows = np.zeros(1)
    if rows.size and (rows.ndim != 2 or rows.shape[1] != 3):
        raise InvalidInput("a certificate must have rows of x, y and a weight")
    rows = rows.reshape(-1, 3)
    points, weights = target.frame.points_in(rows[:, :2], "the certificate"), rows[:, 2].tolist()
    for drift in target.frame.drifts:
        yield target._native.snap_to_outline(points, drift) if drift else points, weights
