"""A message keeps its code and values, and is worded once for programs and once for people."""

import copy
import pickle

import pytest

from vpp.message import UNCODED, code_of, message, message_of, plain, term


@message
def sample_lacks_field() -> str:
    return f"she has no {term('MB', 'beam')}"


@message
def sample_unscored(boat: str, reasons: list[str]) -> str:
    return f"{boat} is unscored: {' and '.join(reasons)}."


def test_only_the_wordings_own_terms_differ_for_people():
    said = sample_unscored("Team MB", reasons=[sample_lacks_field()])
    assert said == "Team MB is unscored: she has no MB."
    assert plain(said) == "Team MB is unscored: she has no beam."
    assert said.code == "sample_unscored"
    assert said.values == {"boat": "Team MB", "reasons": ["she has no MB"]}


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda said: pickle.loads(pickle.dumps(said))])
def test_a_copy_keeps_its_code_and_both_texts(copied):
    said = copied(sample_unscored("Tern", [sample_lacks_field()]))
    assert (said.code, said.plain) == ("sample_unscored", "Tern is unscored: she has no beam.")


def test_an_exception_gives_back_its_message():
    assert code_of(message_of(ValueError(sample_lacks_field()))) == "sample_lacks_field"
    assert code_of(message_of(ValueError("from another library"))) == UNCODED


def test_two_modules_cannot_share_a_code():
    def sample_lacks_field() -> str:
        return ""

    sample_lacks_field.__module__ = "elsewhere"
    with pytest.raises(ValueError, match="is taken by"):
        message(sample_lacks_field)
