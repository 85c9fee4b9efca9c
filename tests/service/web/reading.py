"""Reading a page as its visitor does: its links, its tables and its choices."""

import re
from html import unescape

_BOAT = re.compile(r'<span class="boat"><[^>]*>([^<]*).*?</th>', re.DOTALL)
_API_NAME = re.compile(r"\b[a-z]+_[a-z_]+\b|\bpcs\b|\b(?:GET|POST|PUT|PATCH|DELETE) /")


def _words(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


def link(page, text):
    """The address of the first link that starts with this text."""
    links = re.findall(r'<a [^>]*?href="([^"]*)"[^>]*>(.*?)</a>', page.text, re.DOTALL)
    found = [unescape(href) for href, inside in links if _words(inside).startswith(text)]
    assert found, f"{page.url} has no link {text!r}"
    return found[0]


def option(page, text):
    """The value of the first option of a select that has this text in it."""
    options = re.findall(r'<option value="([^"]*)"[^>]*>([^<]*)', page.text)
    return next(value for value, label in options if text in unescape(label))


def tables(page):
    """Each table, as a dict for each row from heading to text. A boat is her name alone."""
    found = []
    for table in re.findall(r"<table.*?</table>", page.text, re.DOTALL):
        table = _BOAT.sub(r"\1</th>", table)
        table = re.sub(r'<(span|abbr) class="(narrow-only|sub)".*?</\1>', "", table)
        headings, *rows = (
            [_words(cell) for cell in re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", row, re.DOTALL)]
            for row in re.findall(r"<tr.*?</tr>", table, re.DOTALL)
        )
        found.append([dict(zip(headings, row, strict=True)) for row in rows])
    return found


def api_names(page):
    """The API's field names and routes that the page shows. There should be none."""
    return _API_NAME.findall(_words(re.sub(r"<pre.*?</pre>", "", page.text, flags=re.DOTALL)))
