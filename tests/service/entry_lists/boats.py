"""Certificates of invented boats."""

import functools

import vpp

MEASUREMENTS = {
    "LOA": 10,
    "MB": 3.3,
    "Draft": 2,
    "Dspl_Measurement": 4500,
    "Area_Main": 33,
    "Area_Jib": 28,
    "Area_Asym": 85,
}
AWKWARD_NAMES = ["=SUM(A1:A9)", "Fjärde Vinden", "Σειρήνα", "Чайка", 'The "Quote", & <b>']


@functools.cache
def _allowances():
    return vpp.predict([MEASUREMENTS])[0]["Allowances"]


def certificate(ref_no, sail_number, name, *, aph=600.0, issued="2026-03-01", **fields):
    """Her whole polar is scaled with `aph`. Give two certificates one `BIN` for one boat."""
    rows = {
        row: values
        if row.startswith("Wind") or row.endswith("Angle")
        else [round(value * aph / 600, 1) for value in values]
        for row, values in _allowances().items()
    }
    return {
        "RefNo": ref_no,
        "BIN": f"B{ref_no}",
        "NatAuth": "DEM",
        "SailNo": sail_number,
        "YachtName": name,
        "Class": "Harbour 33",
        "Family": "ORC",
        "IssueDate": f"{issued}T10:00:00Z",
        "APHD": aph,
        "APHT": round(600 / aph, 4),
        "Allowances": rows,
    } | fields


def awkward_fleet():
    """DEM 1 to DEM 5, with APH 600, 610, 620, 630 and 640."""
    return [
        certificate(f"0000000000{n + 1}", f"DEM {n + 1}", name, aph=600.0 + 10 * n)
        for n, name in enumerate(AWKWARD_NAMES)
    ]
