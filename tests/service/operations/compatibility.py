"""Where an OpenAPI document would break a program that was written against an earlier one.

A request must still take all that it took, and an answer must promise all that it promised.
"""

_LOWER = ("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties")
_UPPER = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")


def breaks(released, current):
    found = []
    for path, operations in released["paths"].items():
        for method, old in operations.items():
            where, new = f"{method.upper()} {path}", current["paths"].get(path, {}).get(method)
            if new is None:
                found.append(f"{where}: dropped")
                continue
            found += _request(_Schemas(released, current, asking=True), old, new, where)
            found += _answers(_Schemas(released, current, asking=False), old, new, where)
    return found


def _request(schemas, old, new, where):
    if {} in old.get("security", [{}]) and {} not in new.get("security", [{}]):
        yield f"{where}: now needs a token"
    before, after = (
        {f"{each['in']} {each['name']}": each for each in operation.get("parameters", ())}
        for operation in (old, new)
    )
    for name, parameter in before.items():
        if name in after:
            yield from schemas.compare(
                parameter["schema"], after[name]["schema"], f"{where} {name}"
            )
        else:
            yield f"{where} {name}: dropped"
    before["body"], after["body"] = old.get("requestBody", {}), new.get("requestBody", {})
    for name, part in after.items():
        if part.get("required") and not before.get(name, {}).get("required"):
            yield f"{where} {name}: now required"
    yield from _content(schemas, before["body"], after["body"], f"{where} body")


def _answers(schemas, old, new, where):
    for status, answer in old["responses"].items():
        if status in new["responses"]:
            yield from _content(schemas, answer, new["responses"][status], f"{where} {status}")
        else:
            yield f"{where} {status}: dropped"


def _content(schemas, old, new, where):
    for media_type, content in old.get("content", {}).items():
        if media_type in new.get("content", {}):
            kept = new["content"][media_type]
            yield from schemas.compare(content.get("schema", {}), kept.get("schema", {}), where)
        else:
            yield f"{where} {media_type}: dropped"


class _Schemas:
    def __init__(self, released, current, *, asking):
        self._documents, self._asking, self._open = (released, current), asking, set()

    def compare(self, old, new, where):
        pair = id(old), id(new)
        if pair in self._open:  # A schema that contains itself.
            return []
        self._open.add(pair)
        olds, news = map(_alternatives, self._documents, (old, new))
        # Each form that may be sent must fit some form that the other side takes.
        if self._asking:
            trials = [[list(self._one(a, b, where)) for b in news] for a in olds]
        else:
            trials = [[list(self._one(a, b, where)) for a in olds] for b in news]
        self._open.remove(pair)
        return [fault for each in trials for fault in min(each, key=len)]

    def _one(self, old, new, where):
        sent, taken = (old, new) if self._asking else (new, old)
        if "type" in taken and taken["type"] not in _types(sent):
            yield f"{where}: {old.get('type', 'anything')} became {new.get('type', 'anything')}"
            return
        before, after = (
            each.get("enum", [each["const"]] if "const" in each else None) for each in (old, new)
        )
        if (
            after is not None
            and (self._asking or before)
            and (before is None or any(x not in after for x in before))
        ):
            yield f"{where}: takes fewer values"
        if self._asking:
            yield from _narrowed(old, new, where)
        for name in sorted(set(taken.get("required", ())) - set(sent.get("required", ()))):
            yield f"{where}.{name}: {'now required' if self._asking else 'may now be missing'}"
        for name, field in old.get("properties", {}).items():
            if name in new.get("properties", {}):
                yield from self.compare(field, new["properties"][name], f"{where}.{name}")
            else:
                yield f"{where}.{name}: dropped"
        for part in ("items", "additionalProperties"):
            inner = [
                each.get(part) if isinstance(each.get(part), dict) else {} for each in (old, new)
            ]
            if any(inner):
                yield from self.compare(*inner, f"{where}[]")
        for index, pair in enumerate(
            zip(old.get("prefixItems", ()), new.get("prefixItems", ()), strict=False)
        ):
            yield from self.compare(*pair, f"{where}[{index}]")


def _alternatives(document, schema):
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return _alternatives(document, document["components"]["schemas"][name])
    if forms := schema.get("anyOf") or schema.get("oneOf"):
        return [each for form in forms for each in _alternatives(document, form)]
    return [schema]


def _types(schema):
    return ("integer", "number") if schema.get("type") == "integer" else (schema.get("type"),)


def _narrowed(old, new, where):
    for bound in (*_LOWER, *_UPPER):
        sign = 1 if bound in _LOWER else -1
        if bound in new and (bound not in old or sign * new[bound] > sign * old[bound]):
            yield f"{where}: {bound} is tighter"
    for rule in ("pattern", "format", "multipleOf"):
        if new.get(rule, old.get(rule)) != old.get(rule):
            yield f"{where}: {rule} changed"
    if new.get("additionalProperties") is False and old.get("additionalProperties") is not False:
        yield f"{where}: takes no further fields"
    if "default" in old and new.get("default") != old["default"]:
        yield f"{where}: default changed"
