"""Fail unless every change file applies, on each system alone and with each variant."""

import argparse
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import check_weave
import tangle
from modules import Module, ProjectError, find_modules

CHANGE_FILES = Path("changefiles")


def fault(module: Module) -> str:
    try:
        tangle.tangle(module, Path("merged"))
    except ProjectError as error:
        return str(error)
    return check_weave.complaint(module)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", nargs="*", default=[], metavar="NAME",
                        help="the folders of changefiles/ that are not systems")
    variants = [CHANGE_FILES / name for name in parser.parse_args().variants]
    systems = sorted(path for path in CHANGE_FILES.iterdir()
                     if path.is_dir() and path not in variants)
    configurations = [[system] for system in systems]
    configurations += [[system, variant] for system in systems for variant in variants]
    changed: set[Module] = set()
    problems: list[str] = []
    for folders in configurations:
        modules, faults = find_modules(folders)
        changed.update(module for module in modules
                       if module.changes or CHANGE_FILES in module.path.parents)
        problems += faults
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        problems += filter(None, pool.map(fault, changed))
    for problem in sorted(set(problems)):
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
