"""Why the server refused a request before, or apart from, the work that it asked for."""

from vpp.message import message, term

_ROUTES = "/docs lists the routes of the API."


@message
def address_unknown() -> str:
    return term(f"There is nothing at this address. {_ROUTES}", "There is no page at this address.")


@message
def address_id_invalid() -> str:
    return f"There is nothing at this address: check the {term('id', 'number')} in it."


@message
def address_not_text() -> str:
    return "The address holds a character that is not text."


@message
def http_method_not_allowed(method: str) -> str:
    return term(
        f"This address does not take {method}. {_ROUTES}",
        "This address cannot be opened in that way. Go back, and use the page's own buttons.",
    )


@message
def request_unreadable(reason: str) -> str:
    """Any other refusal by the web framework, in its words. Most are of malformed forms."""
    return reason


@message
def request_not_json() -> str:
    return term(
        "Send the body as JSON, with `Content-Type: application/json`.",
        "The browser sent this in a form that cannot be read. Load the page again and repeat it.",
    )


@message
def request_headers_too_long() -> str:
    return "The request's headers are too long."


@message
def request_too_large(limit_mb: int) -> str:
    return f"The request is larger than {limit_mb} MB. Send it in parts."


@message
def anonymous_request_too_large(limit_mb: float) -> str:
    return term(
        f"Without a token this request may be {limit_mb:g} MB. Send a token, or less.",
        f"Without signing in you may send {limit_mb:g} MB. Sign in, or send less.",
    )


@message
def request_incomplete() -> str:
    return "Only part of the request arrived. Nothing was stored."


@message
def request_abandoned() -> str:
    return "The caller left before this request had its turn."


@message
def upload_file_or_text_needed() -> str:
    return term(
        "send a file in the form field `file`, or else rows as `text`",
        "choose a file, or else paste the rows",
    )


@message
def upload_too_large(limit_mb: int) -> str:
    return f"The file is larger than {limit_mb} MB. Send it in parts."


@message
def upload_disk_full() -> str:
    return (
        "The server's disk has no room for this file, so nothing was stored. Tell whoever runs "
        "the server."
    )


@message
def rate_limit_reached(rate: str) -> str:
    return term(
        f"Without a token you may ask for this {rate}. Wait, or send a token.",
        f"Without signing in you may ask for this {rate}. Wait a little, and try again.",
    )


@message
def server_busy() -> str:
    way_out = term(", or send a token", "")
    return f"The server has too much to compute just now. Try again shortly{way_out}."


@message
def computing_process_stopped() -> str:
    return "The process that computes this was stopped. Try again in a moment."


@message
def database_unavailable() -> str:
    return (
        "The database cannot be reached or its disk is full. Results stored earlier are safe. "
        "Try again in a moment; if it goes on, tell whoever runs the server."
    )


@message
def server_failed(request_id: str | None) -> str:
    where = term("", " on this page")
    return f"Polarscore failed{where}. The server's log has the cause, under request {request_id}."


@message
def authorization_not_bearer() -> str:
    return "Send the token as `Authorization: Bearer TOKEN`."


@message
def form_signed_out() -> str:
    return "You are signed out, so nothing was saved. Sign in in another tab, then try again here."


@message
def form_from_elsewhere() -> str:
    return (
        "Nothing was saved, because this form did not come from a current page of this site. "
        "Allow cookies, load the page again and repeat it."
    )


@message
def metrics_need_server_admin() -> str:
    return "You are an admin of one event, and these are the whole server's."


@message
def idempotency_key_too_long(most: int) -> str:
    return f"use at most {most} characters"


@message
def idempotency_key_reused() -> str:
    return "this key was used for another request; use a new one for each"


@message
def last_event_id_invalid() -> str:
    return "send the id of a message from this stream"
