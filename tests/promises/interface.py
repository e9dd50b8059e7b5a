"""Prints, as JSON, what programs may rely on. `scripts/keep-release` stores it with each release."""

import argparse
import ast
import inspect
import json
import os
import re
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

import django

PACKAGES = ("ghgportal", "methodologies", "factors")
# The modules whose public names are promised, with all that is under them. docs/python.md lists the same.
PROMISED = (
    "methodologies.engine",
    "methodologies.parts",
    "methodologies.registry",
    "methodologies.cases",
    "factors",
    "ghgportal.projects.workflow",
    "ghgportal.projects.models",
    "ghgportal.projects.access",
    "ghgportal.projects.totals",
    "ghgportal.imports.models",
    "ghgportal.spreadsheets.headings.layout",
    "ghgportal.spreadsheets.headings.fields",
    "ghgportal.imports.forms",
)
OFFERED = (
    "ghgportal:calculate",
    "ghgportal:calculate_frame",
    "ghgportal.imports.portfolio_files.importing:import_file",
)
# A queued job or task names its function, so these must take the same arguments after an upgrade.
QUEUED = (
    "ghgportal.audit.export:export",
    "ghgportal.discussion.mail:send_mail",
    "ghgportal.editions.refreshing:refresh_drafts",
    "ghgportal.imports.portfolio_files.importing:check_upload",
    "ghgportal.imports.portfolio_files.importing:import_preview",
    "ghgportal.jobs.running:run_job",
    "ghgportal.portfolio.bulk:_approve",
    "ghgportal.portfolio.bulk:_submit",
    "ghgportal.portfolio.exports:export",
    "ghgportal.portfolio.next_year:carry_unit",
    "ghgportal.reports.summaries:summary_pdf",
)


def interface():
    return {"modules": list(modules()), "names": dict(names()), "facts": sorted(facts())}


def modules():
    for package in PACKAGES:
        root = Path(import_module(package).__file__).parents[1]
        for path in sorted((root / package).rglob("*.py")):
            if path.stem != "__main__":
                yield ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")


def resolve(path):
    module, _, dotted = path.partition(":")
    found = import_module(module)
    first, *rest = dotted.split(".")
    found = getattr(found, first)
    for name in rest:
        found = inspect.getattr_static(found, name)
    return found


def parameters(thing):
    """Each as it is written in a signature, without its annotation or the value of its default. None if not callable."""
    thing = thing.func if hasattr(thing, "enqueue") else getattr(thing, "__func__", thing)
    own_class = inspect.isclass(thing) and getattr(thing.__init__, "__module__", "").startswith(PACKAGES)
    if not (inspect.isfunction(inspect.unwrap(thing)) or own_class):
        return None
    marks = {"KEYWORD_ONLY": ":", "VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}
    return [
        marks.get(each.kind.name, "") + each.name + ("" if each.default is each.empty else "=")
        for each in inspect.signature(thing).parameters.values()
    ]


def names():
    promised = [name for name in modules() if name.startswith(PROMISED) and ".migrations" not in name]
    for path in [*OFFERED, *QUEUED, *(f"{module}:{name}" for module in promised for name in defined_in(module))]:
        yield path, parameters(resolve(path))


def defined_in(module):
    imported = import_module(module)
    found = list(getattr(imported, "__all__", ()))
    for node in ast.parse(Path(imported.__file__).read_text("utf-8")).body:
        found += names_of(node)
        if isinstance(node, ast.ClassDef):
            methods = (each for each in node.body if isinstance(each, ast.FunctionDef))
            found += [f"{node.name}.{method.name}" for method in methods]
    return [name for name in dict.fromkeys(found) if not re.search(r"(^|\.)_.", name) and len(name) > 1]


def names_of(node):
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return [node.name]
    targets = node.targets if isinstance(node, ast.Assign) else [node.target] if isinstance(node, ast.AnnAssign) else []
    return [each.id for target in targets for each in ast.walk(target) if isinstance(each, ast.Name)]


def facts():
    """Lines that must all still be true in every later release."""
    from django.apps import apps
    from django.urls import get_resolver

    from ghgportal.api.v1 import api
    from methodologies.registry import registry

    found = {*routes(get_resolver()), *flags(), *environment()}
    for model in apps.get_models():
        if model.__module__.startswith(PACKAGES):
            found |= {f"column {model._meta.label} {model._meta.db_table}.{each.column}" for each in model._meta.fields}
    for key, methodology in registry().items():
        found |= set(inputs(key, methodology.declared))
    schema = api.get_openapi_schema(path_prefix="/")
    for path, methods in schema["paths"].items():
        for method, operation in methods.items():
            found.add(f"api {method} {path}")
            found |= {f"api {method} {path} {each['name']}" for each in operation["parameters"]}
    for name, shape in schema["components"]["schemas"].items():
        found |= {f"api {name}.{field}" for field in shape.get("properties", ())}
    return found


def routes(resolver, prefix=""):
    for each in resolver.url_patterns:
        if hasattr(each, "url_patterns"):
            yield from routes(each, prefix + str(each.pattern))
        elif not prefix.startswith("api/v1/") and each.name and each.name != "app_list":
            yield f"route {each.name} /{prefix}{each.pattern}"


def flags():
    from django.core.management import get_commands, load_command_class

    from ghgportal import cli

    for name, app in get_commands().items():
        if app.startswith(PACKAGES):
            yield from options(name, load_command_class(app, name).create_parser("ghgportal", name))
    for name in ("calc", "factors"):
        with (
            patch.object(argparse.ArgumentParser, "parse_args", autospec=True, side_effect=SystemExit) as parse,
            patch("sys.argv", ["ghgportal", name, "import"]),
            suppress(SystemExit),
        ):
            cli.main()
        yield from options(name, parse.call_args.args[0])


def options(command, parser):
    yield f"command {command}"
    for action in parser._actions:
        yield from (f"command {command} {flag}" for flag in action.option_strings)
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                yield from options(f"{command} {name}", inner)


def environment():
    for path in Path(import_module("ghgportal").__file__).parent.rglob("*.py"):
        read = re.findall(r'"(GHGPORTAL_\w+|DATABASE_URL|EMAIL_URL|WEB_CONCURRENCY)"', path.read_text("utf-8"))
        yield from (f"setting {name}" for name in read)


def inputs(prefix, declared):
    for name, declarations in declared.items():
        for each in declarations:
            yield f"input {prefix} {name} {getattr(each, 'unit', '')}".strip()
            if hasattr(each, "options"):
                yield from (f"input {prefix} {name}={key}" for key in each.options.labels)
            if hasattr(each, "inputs"):
                yield from inputs(f"{prefix} {name}", each.declared)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "ghgportal.settings"
    django.setup()
    text = json.dumps(interface(), indent=0, ensure_ascii=False)
    print(
        re.sub(
            r'(?<=": )\[\n((?:"[\w:*=]+",?\n)*)\](?=,?\n["}])', lambda found: f"[{' '.join(found[1].split())}]", text
        )
    )
