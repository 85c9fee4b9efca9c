"""The demo's boats. Every boat, person, club and rating here is invented."""

from typing import NamedTuple

HOME, ROADS, QUAY = "Gannet Sound YC", "Outer Roads SC", "Herring Quay BC"


class DemoBoat(NamedTuple):
    """`factor` is her speed as a time-on-time rating. The VPP gives that of a measured boat."""

    sail_number: str
    name: str
    boat_type: str
    skipper: str
    club: str
    factor: float = 0


CRUISERS = (
    DemoBoat("DEM 1206", "Second Breakfast", "Skerry 36", "Orla Quenby", HOME, 1.012),
    DemoBoat("DEM 345", "Tern & Tide", "Skerry 36", "Dara Fenlow", HOME, 1.008),
    DemoBoat("DEM 2718", "Long Division", "Halcyon 40", "Priya Marchand", ROADS, 1.054),
    DemoBoat("DEM 310", "Pocket Rocket", "Vortex 31", "Tomás Ashgrove", HOME, 0.987),
    DemoBoat("DEM 388", "Marmalade", "Halcyon 35", "Niamh Okonedo", HOME, 0.996),
    DemoBoat("DEM 5150", "Plan B", "Vortex 34", "Conor Vestergaard", QUAY, 1.023),
    DemoBoat("DEM 904", "Saoirse na Mara", "Skerry 33", "Maeve Tolland", HOME, 0.958),
    DemoBoat("DEM 77", "Overdraft", "Halcyon 38", "Felix Darragh", ROADS, 1.031),
    DemoBoat("DEM 1661", "Wild Goose", "Half tonner", "Ruth Calloway", HOME, 0.944),
)
WHITE_SAILS = (
    DemoBoat("DEM 325", "Curlew", "Strand 32", "Hugh Penhallow", HOME, 0.915),
    DemoBoat("DEM 27", "Small Change", "Strand 27", "Aoife Lindqvist", HOME, 0.842),
    DemoBoat("DEM 291", "Чайка", "Baltika 29", "Irina Moloney", QUAY, 0.868),
    DemoBoat("DEM 808", "Sunday Best", "Halcyon 35", "Bernard Achebe", HOME, 0.951),
    DemoBoat("DEM 1492", "Slow Boat Home", "Long-keel 34", "Gráinne Westlake", ROADS, 0.887),
    DemoBoat("DEM 63", "Puffin", "Strand 27", "Sam Rourke-Ito", HOME, 0.836),
    DemoBoat("DEM 2020", "Last Orders", "Skerry 33", "Eoin Brackett", QUAY, 0.929),
)
PERFORMANCE = (
    DemoBoat("DEM 401", "Northern Petrel", "Meridian 40", "Clodagh Ferreira", HOME),
    DemoBoat("DEM 412", "Quiet Riot", "Vortex 39", "Marcus Teague", ROADS),
    DemoBoat("DEM 37", "Σειρήνα", "Meridian 37", "Eleni Garrity", HOME),
    DemoBoat("DEM 4400", "Tall Order", "Halcyon 44", "Jonas Kilbride", QUAY),
    DemoBoat("DEM 42", "Fjärde Vinden", "Baltika 42", "Astrid Hanrahan", HOME),
)
DIMENSIONS = ("LOA", "MB", "Draft", "Dspl_Measurement", "Area_Main", "Area_Jib", "Area_Asym")
MEASURED = {
    "DEM 401": (12.2, 3.75, 2.45, 6300, 55, 44, 150),
    "DEM 412": (11.9, 3.8, 2.3, 6900, 51, 42, 135),
    "DEM 37": (11.3, 3.55, 2.25, 5400, 46, 37, 125),
    "DEM 4400": (13.3, 4.15, 2.55, 9200, 62, 53, 180),
    "DEM 42": (12.7, 3.95, 2.4, 8000, 57, 47, 160),
}
