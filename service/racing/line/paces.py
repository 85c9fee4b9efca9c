"""The pace to expect of each boat in a race, from whichever ratings she holds."""

from contextlib import suppress

from scoring import Rating, ScoringError
from scoring.certificate import RATING_LIMITS
from scoring.expected_pace import expected_paces
from service.certificates.copies import all_purpose_handicap, parsed_certificates
from service.results.races.roster import Roster, handicap_of
from service.store.tables.events import Entry
from service.store.tables.races import Race
from service.store.work import Work


def paces_in(work: Work, race: Race) -> dict[int, float | None]:
    """In s/NM by entry id. A rating that moves is taken as it was entered."""
    roster = Roster(work.session, race.event)
    entries = [entry for start in race.starts for entry in roster.entries[start.class_id]]
    digests = [roster.rating_in(race, entry).certificate_digest for entry in entries]
    certificates = parsed_certificates(work.session, filter(None, digests))
    handicaps = filter(None, map(handicap_of, roster.series))
    systems = {each.rating_name: each.rating_system for each in handicaps}

    def ratings(entry: Entry, digest: str | None) -> list[Rating]:
        names = sorted({name for each in roster.ratings_of(entry) for name in each.ratings})
        held = {
            systems.get(name) or name: roster.named_in(race, entry, name).ratings.get(name)
            for name in names
        }
        if digest:
            held["aph"] = all_purpose_handicap(certificates[digest])
        if own := roster.rating_in(race, entry).rating:
            held["tot" if own < RATING_LIMITS["tod"][0] else "tod"] = own
        found = []
        for system, value in held.items():
            # A club's own name has no system until a series uses it.
            with suppress(ScoringError):
                found += [] if value is None else [Rating(system, value)]
        return found

    paces = expected_paces(list(map(ratings, entries, digests)))
    return {entry.id: pace for entry, pace in zip(entries, paces, strict=True)}
