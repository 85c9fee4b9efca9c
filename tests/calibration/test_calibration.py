"""The calibration command, on a small share of the real certificates."""

import json
import runpy

import numpy as np
import pytest

from calibration.__main__ import main
from calibration.fleet import by_design, designs
from calibration.national import rating_weights
from tests.vpp.boats import real_fleet
from vpp.model import MODEL


def test_sister_ships_are_one_design_whatever_they_are_called():
    boats = {
        "LOA": np.array([10.0, 10.1, 10.15, 10.0, 12.0]),
        "MB": np.array([3.3, 3.3, 3.35, 3.0, 3.9]),
        "Dspl_Measurement": np.array([4000.0, 4200, 4100, 4000, 7000]),
    }
    design = designs(["Tern 33", "Tern 33 Mk II", "TERN-33", "Skua 10", "Tern 33"], boats)
    assert design.tolist() == [0, 0, 0, 1, 2]


def test_real_classes_are_not_split_or_lumped():
    fleet = [each for each in real_fleet() if each["LOA"] < 10]
    grouped = by_design(fleet)
    first_31_7 = grouped.design[(grouped.boats["MB"] == 3.212) & (grouped.boats["LOA"] == 9.61)]
    assert len(first_31_7) > 10
    assert len(set(first_31_7)) == 1
    assert np.bincount(grouped.design).max() < 0.05 * len(fleet)


def test_a_national_rating_s_weights_are_recovered():
    records = []
    for each in real_fleet()[::10]:
        rows = each["Allowances"]
        tod = 0.25 * rows["Beat"][2] + 0.75 * rows["R110"][6]
        records.append({"Allowances": rows, "XYZ_TOD": round(tod, 1)})
    # Cells count along rows of nine winds; R110 is the sixth row.
    assert rating_weights(records) == {"XYZ_TOD": "2 50 51 150"}


def test_the_command_fits_validates_and_writes_a_model(tmp_path, capsys):
    (tmp_path / "2026-ANY.json").write_text(json.dumps({"rms": real_fleet()[::60]}))
    module, plot = tmp_path / "fitted.py", tmp_path / "plot.png"
    main([str(tmp_path), "--folds=2", "--steps=1", f"--module={module}", f"--plot={plot}"])
    written = runpy.run_path(str(module))["COEFFICIENTS"]
    assert {k: shape for k, (shape, _) in written.items()} == {k: v.shape for k, v in MODEL.items()}
    row = next(line for line in capsys.readouterr().out.splitlines() if "| all fields |" in line)
    # The published tables alone miss APH by over 2% at the median.
    assert float(row.split("|")[2].strip(" %")) < 1.5


@pytest.mark.parametrize(
    "content", [None, b"", b"[1]", b'{"rms": [1]}', b'{"rms": []}', b"\xff\xfe"]
)
def test_a_folder_without_certificates_is_refused(tmp_path, capsys, content):
    if content is not None:
        (tmp_path / "2026-ANY.json").write_bytes(content)
    with pytest.raises(SystemExit):
        main([str(tmp_path), f"--module={tmp_path / 'fitted.py'}"])
    assert str(tmp_path) in capsys.readouterr().err
    assert not (tmp_path / "fitted.py").exists()
