"""The columns of ORC's CSV and fixed-width files, and the JSON fields they hold."""

import re

from vpp.polar import WIND_ANGLES_DEG

# Keys are headers as `key` spells them.
REFERENCE = "REFERENCENO"
ISSUED = "DDMMYYYYHHMMSS"
TEXTS = {
    "NAT": "NatAuth",
    "CERTN": "CertNo",
    "FILEID": "BIN",
    "SAILNUMB": "SailNo",
    "NAME": "YachtName",
    "TYPE": "Class",
    "BUILDER": "Builder",
    "DESIGNER": "Designer",
    "CTYPE": "C_Type",
    "FAMILY": "Family",
    "D": "Division",
}

# The range of each settles whether `4.920` is nearly five or nearly five thousand.
_SMALL = (0.0, 900.0)
_LARGE = (36.0, 1e7)
FIGURES = {
    "YEAR": ("Age_Year", _LARGE),
    "VPPYEAR": ("VPPYEAR", _LARGE),
    "CREW": ("CrewWT", _LARGE),
    "LOA": ("LOA", _SMALL),
    "IMSL": ("IMSL", _SMALL),
    "DRAFT": ("Draft", (0.0, 50.0)),
    "BMAX": ("MB", _SMALL),
    "CDL": ("CDL", _SMALL),
    "DSPL": ("Dspl_Measurement", _LARGE),
    "DSPS": ("Dspl_Sailing", _LARGE),
    "INDEX": ("Stability_Index", _SMALL),
    "DA": ("Dynamic_Allowance", (0.0, 5.0)),
    "WSS": ("WSS", None),
    "MAIN": ("Area_Main", None),
    "GENOA": ("Area_Jib", None),
    "SYM": ("Area_Sym", None),
    "ASYM": ("Area_Asym", None),
}
_TOD = {
    "GPH": "GPH",
    "APHTOD": "APHD",
    "ILCGA": "ILCWA",
    "OSN": "OSN",
    "PREUPD": "Pred_Up_TOD",
    "PREDND": "Pred_Down_TOD",
    "DHTOD": "DH_TOD",
    "NSTOD": "NS_TOD",
}
_TOT = {
    "APHTOT": "APHT",
    "TMF": "TMF_Inshore",
    "TMFOF": "TMF_Offshore",
    "PREUPT": "Pred_Up_TOT",
    "PREDNT": "Pred_Down_TOT",
    "DHTOT": "DH_TOT",
    "NSTOT": "NS_TOT",
}
for _course in ("Inshore", "Offshore"):
    for _band in ("Low", "Medium", "High"):
        _TOD[f"{_course[0]}TD{_band[:3].upper()}"] = f"TND_{_course}_{_band}"
        _TOT[f"{_course[0]}TN{_band[:3].upper()}"] = f"TN_{_course}_{_band}"
FIGURES |= {column: (name, _LARGE) for column, name in _TOD.items()}
FIGURES |= {column: (name, (0.0, 10.0)) for column, name in _TOT.items()}

ALLOWANCE_RANGE = _LARGE
_ROWS = {"UP": "Beat", "D": "Run", "UA": "BeatAngle", "DA": "GybeAngle"}
_ROWS |= {name: name for name in ("WL", "CR", "OC", *(f"R{angle}" for angle in WIND_ANGLES_DEG))}
_ROW_AND_WIND = re.compile(f"({'|'.join(_ROWS)})([1-9][0-9]?)")


def key(header: str) -> str:
    """A header without the case, spaces and punctuation that saving it again may change."""
    return re.sub(r"[^A-Z0-9]", "", header[:40].upper())


def row_and_wind(column: str) -> tuple[str, int] | None:
    """The row of `Allowances` and the wind speed that a column such as `R11012` holds."""
    match = _ROW_AND_WIND.fullmatch(column)
    return (_ROWS[match[1]], int(match[2])) if match else None
