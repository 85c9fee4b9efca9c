"""Each boat's rating in each race of a series with a handicap."""

from collections.abc import Mapping

from scoring import Handicap
from service.results.races.roster import Roster
from service.results.races.scores import next_ratings, scores_of
from service.results.storage.history import latest_revisions
from service.store.documents.inputs import SeriesRatingInputs
from service.store.tables.races import Race
from service.store.tables.series import Series


class RatingChain:
    """Where ratings move, give it each of `Roster.races_of` in turn: `enter`, then `leave`.

    A change of her entry's rating from a race on starts her chain again from that figure.
    """

    def __init__(self, roster: Roster, series: Series, handicap: Handicap) -> None:
        self._roster, self._series, self._handicap = roster, series, handicap
        self._source: dict[int, object] = {}
        self._base: dict[int, float] = {}
        # A published race takes nothing from a draft, so the two are carried apart.
        self._published: dict[int, float] = {}
        self._with_drafts: dict[int, float] = {}

    @property
    def moves(self) -> bool:
        return self._handicap.is_progressive

    def enter(self, race: Race) -> dict[int, SeriesRatingInputs]:
        """By entry id, for the boats that have a rating in this race."""
        boats = self._roster.members(self._series).boats
        if self._handicap.rating_name is None:
            return {entry.id: {} for entry in boats}
        self._take_stated(race)
        by_hand = self._roster.set_by_hand(self._series, race)
        for entry_id, row in by_hand.items():
            if row.rating is not None:
                self._published[entry_id] = self._with_drafts[entry_id] = row.rating
                self._base.setdefault(entry_id, row.rating)
        carried = self._with_drafts if race.status == "draft" else self._published
        frozen = race.id in self._series.races_without_update
        kept = boats if self._handicap.keeps_unrated else ()
        ratings: dict[int, SeriesRatingInputs] = {entry.id: {} for entry in kept}
        for entry_id, rating in carried.items():
            hers = ratings[entry_id] = SeriesRatingInputs(series_rating=float(rating))
            own = by_hand.get(entry_id)
            if own is not None and own.rating is not None:
                hers["rating_set_by_hand"] = True
            if self.moves and (frozen or (own is not None and not own.moves_rating)):
                hers["moves_rating"] = False
            if self._handicap.system == "nhc":
                hers["base_rating"] = float(self._base[entry_id])
        return ratings

    def leave(self, race: Race, next_ratings: Mapping[str, float]) -> None:
        moved = {int(entry_id): rating for entry_id, rating in next_ratings.items()}
        self._with_drafts |= moved
        if race.status != "draft":
            self._published |= moved

    def after_all(self) -> dict[int, float]:
        """The ratings that the races given so far leave for a race to come."""
        self._take_stated(None)
        return self._with_drafts

    def _take_stated(self, race: Race | None) -> None:
        if not self.moves:
            self._source, self._published, self._with_drafts = {}, {}, {}
        name = self._handicap.rating_name or ""
        for entry in self._roster.members(self._series).boats:
            source, entry_id = self._roster.named_in(race, entry, name), entry.id
            if self._source.get(entry_id) is not source and name in source.ratings:
                self._source[entry_id], rating = source, source.ratings[name]
                self._base[entry_id] = rating
                self._published[entry_id] = self._with_drafts[entry_id] = rating


def ratings_in(
    roster: Roster, series: Series, handicap: Handicap, race: Race, *, drafts: bool
) -> dict[int, float | None]:
    """By entry id, for a race that need not have been sailed. Only with `drafts` do those count."""
    chain = RatingChain(roster, series, handicap)
    races = roster.races_of(series) if chain.moves else []
    earlier = [each for each in races if series.order(each) < series.order(race)]
    latest = latest_revisions(roster.session, earlier, None if series.is_own else series.id)
    for each in earlier:
        chain.enter(each)
        if drafts or each.status != "draft":
            chain.leave(each, next_ratings(scores_of(latest[each.id]), series.class_ids))
    return {entry_id: hers.get("series_rating") for entry_id, hers in chain.enter(race).items()}
