"""Refusals of the store: records out of reach, the database itself, and backups."""

from pathlib import Path

from vpp.message import message, term

_DATABASE_URLS = "give sqlite:///FILE or postgresql://USER:PASSWORD@HOST/NAME"


@message
def official_needed() -> str:
    return f"Sign in{term(', or send a token,', '')} to do this."


@message
def official_of_another_event() -> str:
    return "You are an official of another event, not of this one."


@message
def record_not_found(noun: str, record_id: int) -> str:
    return f"There is no {noun} {record_id}."


@message
def record_not_in_event(event: str, noun: str, record_id: int) -> str:
    return f"{event} has no {noun} {record_id}"


@message
def record_changed_meanwhile(noun: str) -> str:
    return (
        f"Someone else changed this {noun} after you read it, so nothing was saved. "
        "Read it again, check their change and repeat yours."
    )


@message
def database_url_unreadable() -> str:
    return f"this is no URL; {_DATABASE_URLS}"


@message
def database_url_unsupported() -> str:
    return _DATABASE_URLS


@message
def postgresql_client_missing() -> str:
    return (
        "PostgreSQL's client library, libpq, was not found. Install PostgreSQL's client programs "
        "and put their folder on PATH, or run `pip install psycopg-binary` if it exists for this "
        "machine. SQLite needs neither"
    )


@message
def database_of_another_program(database: str, table: str) -> str:
    return (
        f"Polarscore did not make {database}: it has other tables, such as {table}. Nothing was "
        "changed. Give POLARSCORE_DATABASE_URL a database of its own."
    )


@message
def database_of_newer_release(database: str, schema: str, newest_known: str) -> str:
    return (
        f"A newer release of Polarscore wrote {database}: its schema is {schema}, and this "
        f"release knows up to {newest_known}. Nothing was changed. Upgrade Polarscore, or "
        "restore a backup from before the upgrade."
    )


@message
def database_references_broken(database: str) -> str:
    return f"Rows of {database} name rows that are missing from it."


@message
def database_not_written(database: str, cause: str) -> str:
    return f"{database} could not be written: {cause}."


@message
def backup_of_nothing(database: str) -> str:
    return (
        f"There is nothing to back up in {database}. Run this in the server's folder, with its "
        "POLARSCORE_DATABASE_URL."
    )


@message
def backup_target_not_a_file(path: Path) -> str:
    return f"{path} is not a file. Name one, such as polarscore.backup."


@message
def backup_target_is_database(path: Path) -> str:
    return f"{path} is the database itself. Name another file."


@message
def backup_target_exists(path: Path) -> str:
    return f"{path} exists and is not an earlier backup. Name another file, or add --force."


@message
def backup_not_written(path: Path, cause: str) -> str:
    return f"{path} could not be written: {cause}. Check its folder and the space on the disk."


@message
def restore_source_is_database(path: Path) -> str:
    return f"{path} is the database itself. Name a backup."


@message
def restore_source_not_a_backup(path: Path) -> str:
    return f"{path} is not a backup. Give a file that `polarscore backup` wrote."


@message
def restore_source_not_opened(path: Path, cause: str | None) -> str:
    return f"{path}: {cause}. Check the file's name."


@message
def restore_source_not_copied(path: Path, folder: Path, cause: str) -> str:
    return (
        f"{path} could not be copied to {folder} to be checked: {cause}. Nothing was changed. "
        "Make room there, or set TMPDIR."
    )


@message
def restore_source_damaged(path: Path, cause: str) -> str:
    return f"{path} is damaged or cut short ({cause}). Nothing was changed. Use another backup."


@message
def backup_reference_broken(table: str) -> str:
    return f"a row of {table} names a row that is missing"


@message
def restore_needs_force(database: str) -> str:
    return (
        f"There is already data in {database}, so nothing was changed. To replace all of it, "
        "stop the server and add --force."
    )
