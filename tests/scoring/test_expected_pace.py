"""The pace to expect of boats that are rated in different systems."""

import pytest

from scoring import Rating
from scoring.expected_pace import expected_paces


def test_each_system_is_read_the_right_way_round():
    ratings = [("aph", 500), ("irc", 1.2), ("portsmouth", 1100), ("phrf", 90), ("echo", 0.75)]
    paces = expected_paces([[Rating(*each)] for each in ratings] + [[]])
    # 600 / 1.2, 600 x 1.1, 550 + 90 and 600 / 0.75.
    assert paces == pytest.approx([500, 500, 660, 640, 800, None])


def test_a_boat_with_two_ratings_puts_their_systems_on_one_scale():
    fleet = [[Rating("aph", 540), Rating("irc", 1)], [Rating("aph", 520)], [Rating("irc", 1.08)]]
    assert expected_paces(fleet) == pytest.approx([540, 520, 500])  # 540 / 1.08.
