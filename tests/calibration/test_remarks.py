"""The model that judges remarks: its examples, its fit and the weights that are shipped."""

import numpy as np
import pytest

from calibration.remarks import __main__ as command
from calibration.remarks.fitting import read_examples
from service.formats.sheets.prose import (
    Context,
    Threshold,
    may_matter,
    probability,
    with_boats_masked,
)


def test_the_shipped_weights_fit_the_examples():
    """It fails if the features or a file of examples change without a new fit."""
    agreed = {}
    for each in read_examples()[::10]:
        is_right = (probability(each.text, each.context) > Threshold.USUAL) == each.matters
        agreed.setdefault(each.source, []).append(is_right)
    assert min(map(np.mean, agreed.values())) > 0.95


def test_a_fit_carries_over_to_another_writer(monkeypatch, capsys):
    sources = {"en-1", "en-2", "en-4", "en-5"}
    examples = [each for each in read_examples() if each.source in sources]
    monkeypatch.setattr(command, "read_examples", lambda: examples)
    command.main(["--hold-out", "en-4"])
    finisher = capsys.readouterr().out.splitlines()[1].split()
    caught, needless = (int(word[:-1]) for word in finisher if word.endswith("%"))
    assert finisher[0] == "finisher:"
    assert caught > 80
    assert needless < 25


def test_an_example_outside_a_section_is_refused(tmp_path):
    (tmp_path / "club.txt").write_text("towed in\n")
    with pytest.raises(ValueError, match=r"club.txt, line 1"):
        read_examples(tmp_path)


@pytest.mark.parametrize("text", ["vontatták", "zatrzymawszy", "ჩაიძირა"])
def test_unknown_words_are_a_doubt_except_where_names_stand(text):
    assert may_matter(text, Context.FINISHER)
    assert not may_matter(text, Context.SHEET, Threshold.HIGH)


def test_a_harmless_clause_does_not_excuse_another():
    praise = "Lovely sail, new spinnaker, great start, fee paid, thanks to all"
    assert not may_matter(praise, Context.FINISHER)
    assert may_matter(f"{praise}, missed the last mark", Context.FINISHER)


def test_a_boat_s_number_and_name_become_one_mark():
    boats = {"IRL 41", "Black Sun"}
    masked = with_boats_masked("IRL 41 Black Sun, not IRL 410.", boats.__contains__)
    assert masked == "{boat}, not IRL 410."
