"""Invented Sailwave series, as the rows of a `.blw` file."""

import csv
import io

# Code, method, value, then whether discardable, came, started, finished and keeps her place.
CODES = {
    "DNC": ("Boats in series +", "1", "Yes No No No No"),
    "DNF": ("Boats in race +", "1", "Yes Yes Yes No No"),
    "DSQ": ("Score like", "DNF", "Yes Yes Yes Yes No"),
    "OOD": ("Average (all)", "", "Yes No Yes Yes No"),
    "RDG": ("Set points by hand", "", "Yes Yes Yes Yes Yes"),
    "RDGa": ("Average (all)", "", "Yes Yes Yes Yes Yes"),
    "RET": ("Score like", "DNF", "Yes Yes Yes No No"),
    "SCP": ("Percentage penalty DNF", "20", "Yes Yes Yes Yes Yes"),
    "UFD": ("Score like", "DNF", "Yes Yes No No No"),
}


def timed(finish, **more):
    return {"restyp": 4, "st": "10:00:00", "ft": finish, **more}


def placed(position, **more):
    return {"restyp": 1, "recpos": position, **more}


def coded(code, **more):
    return {**more, "restyp": 3, "cod": code}


def blw(boats, races, *, system=None, codes=None, series=None, fleet_systems=(), rows=()):
    """Boats are numbered from 1. A race has a result for each number, and its own keys as text.

    Keys lack their prefix: `sailno` for `compsailno`.
    """
    heading = {"event": "Spring 2025", "datespec": "d/m/y", "scoringhandle": 900}
    lines = [(f"ser{key}", value, "", "") for key, value in (heading | (series or {})).items()]
    lines.append(("column", "1|SailNo|9|Yes|Yes|79||", "", ""))
    for number, boat in enumerate(boats, 1):
        fields = {"sailno": number, "alias": 0, "exclude": 0} | boat
        lines += [(f"comp{key}", value, number, "") for key, value in fields.items()]
    for number, race in enumerate(races, 1):
        lines.append(("racerank", number, "", number))
        for key, value in race.items():
            if isinstance(key, str):
                listed = value if isinstance(value, list) else [value]
                lines += [(f"race{key}", each, "", number) for each in listed]
            else:
                lines += [(f"r{name}", each, key, number) for name, each in value.items()]
    lines += rows
    main = {"parent": 0, "sfield": "Fleet", "ratingsystem": "None", "pointssystem": "Low point"}
    systems = [main | (system or {}), *({"parent": 900} | each for each in fleet_systems)]
    for number, fields in enumerate(systems, 900):
        lines += [(f"scr{key}", value, number, "") for key, value in fields.items()]
    for number in range(900, 900 + len(systems)):
        for code, (method, value, flags) in sorted((CODES | (codes or {})).items()):
            flags = flags.split()
            parts = [code, method, value, *flags[:2], "", "", *["spare"] * 4, *flags[2:], number]
            lines.append(("scrcode", "|".join(map(str, parts)) + "||", "", ""))
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(lines)
    return text.getvalue().encode("cp1252")
