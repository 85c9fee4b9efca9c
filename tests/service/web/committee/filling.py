"""Filling in a page's form as a browser without JavaScript would."""

from html.parser import HTMLParser


class _Forms(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.forms, self.errors = [], {}
        self.open = self.select = None
        self.feed(html)

    def handle_starttag(self, tag, pairs):
        given = dict(pairs)
        name, value = given.get("name"), given.get("value") or ""
        if tag == "form":
            self.forms.append({"action": given.get("action"), "fields": {}, "buttons": []})
        elif tag == "p" and given.get("class") == "error" and "id" in given:
            self.open = self.errors, given["id"].removesuffix("-error"), {}
        elif tag == "button" and self.forms:
            self.open = self.forms[-1]["buttons"], None, {name: value} if name else {}
        elif tag == "option" and self.select:
            if "selected" in given or self.select not in self.fields:
                self.fields[self.select] = value
        elif not self.forms:
            return
        elif tag == "select":
            self.select = name
        elif tag == "textarea":
            self.open = self.fields, name, {}
        elif tag == "input" and name and "ROW" not in name and given["type"] != "file":
            if given["type"] in ("checkbox", "radio") and "checked" not in given:
                return
            several = name.endswith("[]")
            self.fields[name] = [*self.fields.get(name, []), value] if several else value

    @property
    def fields(self):
        return self.forms[-1]["fields"]

    def handle_data(self, text):
        if self.open:
            target, name, sends = self.open
            if name is None:
                target.append((text.strip(), sends))
            else:
                target[name] = text.removeprefix("\n")
            self.open = None

    def handle_endtag(self, tag):
        self.open = None
        self.select = None if tag == "select" else self.select


def _form_with(page, label):
    for form in _Forms(page.text).forms:
        if (sends := dict(form["buttons"]).get(label)) is not None:
            return form, sends
    raise AssertionError(f"{page.url} has no button {label!r}")


def press(visitor, page, label, changes=None, status=200, **options):
    """Sends the form that has this button. `page` is an address or an earlier answer."""
    page = visitor.get(page) if isinstance(page, str) else page
    form, sends = _form_with(page, label)
    fields = form["fields"] | sends | (changes or {})
    return visitor.post(form["action"] or str(page.url), fields, status, **options)


def shown(page, label):
    """What the form with this button holds."""
    return _form_with(page, label)[0]["fields"]


def errors(page):
    """The message beside each field."""
    return _Forms(page.text).errors
