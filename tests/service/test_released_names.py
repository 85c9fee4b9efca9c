"""Every Python name that a released manual gives can still be imported."""

from importlib import import_module

import pytest

from vpp.deprecation import renamed

KEPT = {
    "service.app": "create_app",
    "service.cli": "main",
    "service.settings": "Settings read_settings",
    "service.formats.errors": "FormatError TooLarge",
    "service.formats.certificates": "read_certificates merge_copies same_allowances",
    "service.formats.courses": "read_course shorten split_leg",
    "service.formats.exports": "Report Section to_csv to_expedition to_html to_opencpn to_pdf "
    "to_sailwave_csv to_xlsx",
}
MOVED = [
    ("orc_pcs", "programs.orc_pcs", "read_pcs_request"),
    ("orc_pcs", "programs.orc_pcs", "write_pcs_response"),
    ("orc_scorer", "programs.orc_scorer", "read_orc_scorer"),
    ("tables", "sheets.tables", "read_tables"),
]


@pytest.mark.parametrize("module", KEPT)
def test_a_released_name_is_kept(module):
    assert all(callable(getattr(import_module(module), name)) for name in KEPT[module].split())


@pytest.mark.parametrize(("old", "new", "name"), MOVED)
def test_a_moved_name_works_and_warns(old, new, name):
    with pytest.warns(DeprecationWarning, match=f"use service.formats.{new}.{name}"):
        found = getattr(import_module(f"service.formats.{old}"), name)
    assert found is getattr(import_module(f"service.formats.{new}"), name)


def test_a_renamed_function_warns_its_caller():
    lookup = renamed("scoring", "1.1", {"load": "importlib.import_module"})
    with pytest.warns(DeprecationWarning, match="scoring.load .* importlib.import_module") as seen:
        assert lookup("load") is import_module
    assert seen[0].filename == __file__
    with pytest.raises(AttributeError):
        lookup("other")
