"""What the eligibility checks are given, and what they find. None always means "not known"."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from datetime import date
from types import MappingProxyType
from typing import Generic, Literal, NamedTuple, TypeVar, get_args

from scoring.messages import eligibility as say
from scoring.messages.series_rules import scoring_option_not_a_choice

EntryKey = TypeVar("EntryKey", bound=Hashable)
Status = Literal["fails", "unknown"]
Inspection = Literal["passed", "minor", "minor_corrected", "major"]

EDITION = 2022
"""The year of the ORC Rating Systems whose rule numbers and limits are used."""

KINDS: Mapping[str, str] = MappingProxyType(
    {
        "estimate": "301",
        "wrong_family": "301.5",
        "two_families": "301.5",
        "expired": "303.4",
        "vpp_year": "303.4",
        "superseded": "303.5",
        "cdl": "Notice of race",
        "aph": "Notice of race",
        "stability_index": "106.1",
        "blri": "106.2",
        "crew_maximum": "200",
        "crew_minimum": "200",
        "mainsails": "206",
        "headsails": "206",
        "spinnakers": "206",
        "inspection": "305.1",
        "barred": "305.2(d)",
    }
)
"""Each kind of finding, and its rule. An entry has at most one finding of a kind."""


class Sails(NamedTuple):
    """Numbers of sails: declared aboard, or allowed (rule 206)."""

    mainsails: int | None = None
    headsails: int | None = None
    spinnakers: int | None = None


@dataclass(frozen=True, kw_only=True)
class CertificateFacts:
    """The certificate an entry races with.

    Give `vpp_year` and `expires_on` only as stated by ORC; the checks make their own guesses.

    Attributes:
        family: ORC's "ORC" (regular), "DH" (double-handed) or "NS" (non-spinnaker); rule 301.
        authority: the national authority that issued it, such as "AUS".
        expires_on: the last day on which it is valid (303.4).
        superseded_by: the reference of her later certificate of the same family (303.5).
        superseded_on: the day on which that was issued.
        estimate: it is a VPP estimate, and no certificate.
        cdl_m: class division length, in metres (401.5).
        aph_s_per_nm: all-purpose handicap, in seconds per nautical mile.
        stability_index: rule 106.1.
        blri: ballast leeward recovery index (106.2).
        max_crew_kg: the greatest crew weight (200).
        min_crew_kg: the least crew weight, if it was copied from the printed certificate.
        max_sails: the most sails aboard, if they were copied from the printed certificate.
    """

    ref_no: str | None = None
    family: str | None = None
    authority: str | None = None
    issued_on: date | None = None
    expires_on: date | None = None
    vpp_year: int | None = None
    superseded_by: str | None = None
    superseded_on: date | None = None
    estimate: bool = False
    cdl_m: float | None = None
    aph_s_per_nm: float | None = None
    stability_index: float | None = None
    blri: float | None = None
    max_crew_kg: float | None = None
    min_crew_kg: float | None = None
    max_sails: Sails = Sails()  # noqa: RUF009  A named tuple cannot change.


@dataclass(frozen=True, kw_only=True)
class ClassLimits:
    """What the notice of race asks of a class. A boat exactly on a limit is within it.

    Attributes:
        families: those it admits; any, if empty.
        min_cdl_m, max_cdl_m: its band of class division length, in metres.
        min_aph_s_per_nm, max_aph_s_per_nm: its band of all-purpose handicap, in s/NM.
        min_stability_index, min_blri: the least figures of rule 106.
        category: offshore category 0 to 4, whose minima hold unless figures are given here.
        weigh_in: a crew that has not been weighed is reported as unknown.
        crew_minimum: the certificate's minimum crew weight applies (rule 200).
        sail_declaration: sails that have not been declared are reported as unknown.
        max_sails: each number given replaces that of rule 206.
    """

    families: tuple[str, ...] = ()
    min_cdl_m: float | None = None
    max_cdl_m: float | None = None
    min_aph_s_per_nm: float | None = None
    max_aph_s_per_nm: float | None = None
    category: int | None = None
    min_stability_index: float | None = None
    min_blri: float | None = None
    weigh_in: bool = False
    crew_minimum: bool = False
    sail_declaration: bool = False
    max_sails: Sails = Sails()  # noqa: RUF009  A named tuple cannot change.

    def __post_init__(self) -> None:
        if self.category not in (None, 0, 1, 2, 3, 4):
            raise ValueError(say.offshore_category_out_of_range(self.category))
        for name, lowest, highest in (
            ("CDL", self.min_cdl_m, self.max_cdl_m),
            ("APH", self.min_aph_s_per_nm, self.max_aph_s_per_nm),
        ):
            if lowest is not None and highest is not None and lowest > highest:
                raise ValueError(say.class_limits_swapped(name, lowest, highest))


@dataclass(frozen=True, kw_only=True)
class EntryFacts(Generic[EntryKey]):
    """One entry.

    Attributes:
        key: comes back as each finding's `entry`.
        limits: those of her class.
        boat: equal for entries that are the same boat, as in two classes.
        racing_class: equal within a class. If it names no families, most of its boats set one.
        movable_ballast: BLRI is asked of her unless this is known to be False.
        crew_kg: her crew as weighed (200).
        sails: as declared aboard (206).
        inspection: its outcome before racing (305.1).
        barred: disqualified under 305.2(d) and not yet back within 305.2(a).
        barred_difference: as the ruling printed it, such as "0.52%".
    """

    key: EntryKey
    certificate: CertificateFacts | None = None
    limits: ClassLimits = ClassLimits()
    boat: Hashable | None = None
    racing_class: Hashable | None = None
    movable_ballast: bool | None = None
    crew_kg: float | None = None
    sails: Sails = Sails()  # noqa: RUF009  A named tuple cannot change.
    inspection: Inspection | None = None
    barred: bool = False
    barred_difference: str | None = None

    def __post_init__(self) -> None:
        if self.inspection not in (None, *get_args(Inspection)):
            raise ValueError(scoring_option_not_a_choice("inspection", get_args(Inspection)))


@dataclass(frozen=True)
class Finding(Generic[EntryKey]):
    """One thing for an official to look at. `entry` and `kind` identify it.

    Attributes:
        rule: an ORC rule's number, or "Notice of race".
        status: she "fails", or it is "unknown" because a figure is missing or guessed.
        detail: the finding in words.
        figures: what it rests on, apart from its wording. A waiver holds while they stay the same.
        edition: the year of the ORC Rating Systems that `rule` is of; None for the notice of race.
    """

    entry: EntryKey
    kind: str
    rule: str
    status: Status
    detail: str
    figures: str = ""
    edition: int | None = None


class Fault(NamedTuple):
    """A finding before it is given its entry and rule."""

    kind: str
    status: Status
    detail: str
    figures: tuple[str | float | date | None, ...] = ()
