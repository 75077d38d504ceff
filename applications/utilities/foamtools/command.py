# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line of a utility, and how it ends."""

import argparse
import shutil
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from .workspace import CaseError


def new_parser(name: str, description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=name, description=description)
    parser.add_argument("-case", type=Path, default=Path(), metavar="DIR", help="the case (default: this folder)")
    parser.add_argument("-np", type=int, default=1, metavar="N", help="solve on N ranks")
    parser.add_argument("-help", action="help", help=argparse.SUPPRESS)
    return parser


def execute(parser: argparse.ArgumentParser, programs: Sequence[str], work: Callable[[argparse.Namespace], int]) -> int:
    """Does the work with the options given, if the programs are at hand. Gives the exit status."""
    options = parser.parse_args()
    if options.np < 1:
        parser.error("-np needs a count of at least 1")
    for program in (*programs, "time", *["mpirun"] * (options.np > 1)):
        if not shutil.which(program):
            parser.error(f"{program} is not on PATH; source etc/bashrc, or install it")
    try:
        return work(options)
    except (CaseError, OSError) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
