"""The notes that our exports put beside a boat, which the readers must know again."""

ESTIMATE_NOTE = "VPP estimate"
OWN_RATING_MARK = "Own rating"
NO_CERTIFICATE_NOTE = "Races without a certificate"
OWN_RATING_NOTE = "Races on her own rating"
OWN_NOTES = frozenset({ESTIMATE_NOTE, OWN_RATING_MARK, NO_CERTIFICATE_NOTE, OWN_RATING_NOTE})
