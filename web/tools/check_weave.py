"""Fail unless cweave accepts modules, with their changes, without a complaint."""

import argparse
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cweb
from modules import Module, ProjectError, find_modules


def complaint(module: Module) -> str:
    try:
        with cweb.workshop(module) as shop:
            shop.weave("woven.tex")
    except ProjectError as error:
        return str(error)
    return ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", type=Path, nargs="*", help="the modules (default: all)")
    parser.add_argument("--changes", type=Path, nargs="*", default=[], metavar="FOLDER")
    options = parser.parse_args()
    modules, problems = find_modules(options.changes)
    if options.modules:
        modules = [module for module in modules if module.path in options.modules]
        known = {module.path for module in modules}
        problems = [f"{path}: not a module" for path in options.modules if path not in known]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        problems += filter(None, pool.map(complaint, modules))
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
