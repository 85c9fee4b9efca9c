"""`polarscore vpp`: a boat's estimated polar and ratings."""

import json
import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from service.base.documents import Document
from service.base.errors import InvalidError
from service.base.messages import command_line as words
from service.certificates.estimates import rate_boat
from service.commands.files import reading
from service.commands.printing import print_table
from service.formats.exports import to_expedition, to_opencpn
from service.formats.text.json_document import read_json
from vpp import predict, what_if
from vpp.polar import ROW_NAMES, TOT_FIELDS, Polar

Format = Literal["table", "json", "expedition", "opencpn"]


def vpp(
    boat: Annotated[Path, typer.Argument(metavar="BOAT.json")],
    form: Annotated[Format, typer.Option("--format")] = "table",
) -> None:
    """Estimate a boat's polar and ratings from her dimensions, in ORC's field names.

    The file may also hold the body of POST /vpp/predict, or of POST /vpp/what-if.
    """
    with reading(boat) as data:
        document = read_json(data)
        answer = _answer(document)
    estimates = answer.get("boats", [answer])
    if form == "json":
        print(json.dumps(answer, indent=2, ensure_ascii=False))
        return
    if form != "table" and len(estimates) > 1:
        raise InvalidError(words.polar_file_holds_one_boat(str(boat), len(estimates)))
    for estimate in estimates:
        if form == "table":
            _print_estimate(estimate)
        else:
            write = to_expedition if form == "expedition" else to_opencpn
            sys.stdout.buffer.write(write(Polar.from_allowances(estimate["Allowances"])))
        for warning in estimate["warnings"]:
            print(f"Warning: {warning}", file=sys.stderr)


def _answer(document: object) -> Document:
    if not isinstance(document, dict):
        raise InvalidError(words.boat_file_not_an_object())
    if isinstance(document.get("boats"), list):
        return {"boats": predict(document["boats"])}
    if "certificate" in document:
        return what_if(document["certificate"], document.get("changes", {}))
    return rate_boat(document)


def _print_estimate(estimate: Document) -> None:
    print(f"VPP estimate, model {estimate['model_version']}. Not a certificate issued by ORC.\n")
    allowances = estimate["Allowances"]
    print_table(
        ["s/NM, degrees", *(f"{wind:g} kt" for wind in allowances["WindSpeeds"])],
        [[name, *allowances[name]] for name in ROW_NAMES if name in allowances],
        left=1,
    )
    print()
    print_table(
        ["Rating", "ToD", "ToT"],
        [
            [f"{tod}, {tot}", estimate[tod], f"{estimate[tot]:.4f}"]
            for tod, tot in TOT_FIELDS.items()
            if estimate.get(tod) and estimate.get(tot)
        ],
        left=1,
    )
    print(f"\nCDL: {estimate.get('CDL')} m")
    if (change := estimate.get("aph_change_percent")) is not None:
        print(f"APH changes by {change:+.3f}%; negative is faster.")
        low, high = estimate["aph_change_range_percent"]
        print(f"Nine times in ten, ORC's change would lie from {low:+.2f}% to {high:+.2f}%.")
    elif span := estimate.get("error_range"):
        low, high = span["APHD"]
        print(f"ORC's APH would lie from {low} to {high} for {span['confidence']:.0%} of boats.")
    if sisters := estimate["sisters_used"]:
        print(f"Started from her sisters {', '.join(sisters)}.")
