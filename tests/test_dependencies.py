import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from tests.support import ROOT


def names(requirements):
    return {re.sub("[-_.]+", "-", re.match(r"[\w.-]*", line)[0].lower()) for line in requirements}


def declared(*extras):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    optional = [own for extra in extras for own in project["optional-dependencies"][extra]]
    return names(project["dependencies"] + optional)


def imported():
    for path in (ROOT / "declare").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.partition(".")[0]


def test_every_import_is_a_declared_dependency():
    modules = set(imported()) - sys.stdlib_module_names - {"declare"}
    packages = packages_distributions()
    assert "numpy" in modules
    known = declared("dask")
    assert [own for own in modules if not names(packages.get(own, [own])) & known] == []


def test_every_dependency_is_pinned():
    pinned = names((ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines())
    assert declared() - pinned == set()
