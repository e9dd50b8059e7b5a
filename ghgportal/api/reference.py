"""What the documentation page says, all of it drawn from the OpenAPI document."""

import json
import re
from collections.abc import Mapping
from typing import Any

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

Json = Mapping[str, Any]


def sections(document: Json) -> dict[str, list[dict[str, Any]]]:
    found: dict[str, list[dict[str, Any]]] = {}
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            found.setdefault(operation["tags"][0], []).append(_route(method, path, operation))
    return found


def objects(document: Json) -> list[dict[str, Any]]:
    """Those that a route takes or gives. Ninja also lists its own groupings of parameters."""
    written = json.dumps(document)
    return [
        {
            "name": name,
            "about": _prose(schema),
            "type": "" if "properties" in schema else _type(schema),
            "fields": [
                _field(field, each, field in schema.get("required", ()))
                for field, each in schema.get("properties", {}).items()
            ],
        }
        for name, schema in sorted(document["components"]["schemas"].items())
        if f'/schemas/{name}"' in written
    ]


def _route(method: str, path: str, operation: Json) -> dict[str, Any]:
    body = operation.get("requestBody", {}).get("content", {}).get("application/json")
    return {
        "id": operation["operationId"],
        "method": method.upper(),
        "path": path.removeprefix("/api/v1"),
        "summary": operation["summary"],
        "about": _prose(operation),
        "fields": [
            _field(p["name"], p["schema"], p["required"]) for p in operation["parameters"] if p["in"] == "query"
        ],
        "body": body and _type(body["schema"]),
        "answers": [(status, _answer(each)) for status, each in operation["responses"].items() if status != "4XX"],
    }


def _answer(response: Json) -> str:
    content = response.get("content", {})
    if "application/json" in content:
        return _type(content["application/json"]["schema"])
    return "a file" if content else "no body"


def _field(name: str, schema: Json, required: bool) -> dict[str, Any]:
    described = next((each for each in [schema, *schema.get("anyOf", ())] if "description" in each), schema)
    default = json.dumps(schema["default"]) if "default" in schema else ""
    return {"name": name, "type": _type(schema), "required": required, "about": _prose(described), "default": default}


def _type(schema: Json) -> str:
    if "$ref" in schema:
        return format_html('<a href="#{0}">{0}</a>', schema["$ref"].rpartition("/")[2])
    if parts := schema.get("anyOf") or schema.get("allOf"):
        return mark_safe(" or ".join(_type(part) for part in parts))
    if "enum" in schema:
        return mark_safe(", ".join(format_html("<code>{}</code>", json.dumps(each)) for each in schema["enum"]))
    if schema.get("type") == "array":
        return format_html("list of ({})" if "anyOf" in schema["items"] else "list of {}", _type(schema["items"]))
    return escape(schema.get("format") or schema.get("type", "any"))


def _prose(described: Json) -> SafeString:
    return mark_safe(re.sub("`([^`]+)`", r"<code>\1</code>", escape(described.get("description", ""))))
