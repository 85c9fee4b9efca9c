"""Why a command cannot run. These name flags and files, and never reach a page."""

from collections.abc import Sequence

from vpp.message import message


@message
def course_option_unknown(course: str, models: Sequence[str]) -> str:
    return f"{course} is no file, nor one of {', '.join(models)}"


@message
def start_option_unreadable() -> str:
    return "write it as 2026-06-13T12:00:00, or as 12:00"


@message
def timezone_option_needed() -> str:
    return "give the event's time zone, such as Asia/Kolkata"


@message
def file_not_opened(path: str, cause: str | None) -> str:
    return f"{path}: {cause}. Check the file's name."


@message
def local_file_too_large(path: str, megabytes: int) -> str:
    return f"{path} is larger than {megabytes} MB. Split it."


@message
def race_document_with_options() -> str:
    return "A race document holds everything: give only --format with it."


@message
def score_inputs_missing() -> str:
    return "Give a race document, or all of --certificates, --finishes, --start and --method."


@message
def cannot_listen(host: str, port: int, cause: str | None) -> str:
    return (
        f"Cannot listen on {host}, port {port}: {cause}. Choose another with --port or --host; "
        "with make, as in `make run ARGS='--port 8001'`."
    )


@message
def polar_file_holds_one_boat(path: str, boats: int) -> str:
    return f"{path} has {boats} boats, and a polar file holds one."


@message
def boat_file_not_an_object() -> str:
    return f"Give one boat as a JSON object, or several as {'boats': [...]}."


@message
def database_failed(cause: str) -> str:
    return f"the database failed ({cause}). Check POLARSCORE_DATABASE_URL."


@message
def file_refused(path: str, detail: str, faults: Sequence[str]) -> str:
    return "\n  ".join([f"{path}: {detail}", *faults])
