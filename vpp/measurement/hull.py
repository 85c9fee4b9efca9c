"""The hull's sailing length (ORC 100)."""

from vpp.measurement.values import Value

SEA_WATER_KG_PER_M3 = 1025.3


def sailing_length_m(lsm1: Value, lsm2: Value, lsm4: Value) -> Value:
    """IMSL, from the second-moment lengths upright, heeled and sunk (ORC 100)."""
    return 0.3194 * (lsm1 + lsm2 + lsm4)
