import numpy as np
import pytest
from scipy.interpolate import make_interp_spline

from drivecad.geometry.splines import through


@pytest.mark.parametrize("count", [6, 7, 13, 25])
def test_the_interpolation_is_scipys(count):
    theirs = make_interp_spline(np.linspace(0, 1, count), np.eye(count), k=5)
    shares = np.linspace(0, 1, 50)
    assert through(count)(shares) == pytest.approx(theirs(shares), abs=1e-12)
    assert through(count).to_poles == pytest.approx(theirs.c, abs=1e-11)
