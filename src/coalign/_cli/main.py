"""The `coalign` program: its commands, its notes, and how each kind of failure ends."""

import gc
import io
import os
import re
import sys
import warnings
from collections.abc import Sequence
from contextlib import redirect_stderr
from importlib import import_module
from typing import NoReturn

import click

from coalign import __version__
from coalign._cli.signals import Terminated, clean_termination
from coalign._cli.terminal import Terminal
from coalign._engine.solver import instruction_sets
from coalign._errors import CoalignError, CoalignWarning, describe_error, shortened, unknown

_EXAMPLES = """\b
Examples:
  coalign list COELACANTH PELICAN
  coalign count a.fa b.fa --scoring blastn
  coalign regions pair.fa --match 2 --mismatch -3 --gap-open -7 --gap-extend -2
  coalign support a.faa b.faa --scoring blastp --margin 16
  coalign list "d e f" "e f f" --tokens words --scoring edit
  coalign variants reads.fq --reference ref.fa --scoring blastn --mode overlap --strand both
  coalign wer reference.trn hypothesis.trn --like sclite

Run `coalign COMMAND --help` for a command's options."""


_COMPLETE = "_COALIGN_COMPLETE"  # set by a shell that asks for completions
_JOBS = {  # the commands of each job, with the module of each
    "Count and list ties": dict.fromkeys(("list", "count", "sample", "pick"), "listing"),
    "Explain them": dict.fromkeys(("regions", "stats", "table", "graph", "plot"), "explaining"),
    "Place reads and run batches": {"variants": "variants", "batch": "batch"},
    "Score transcripts": {"wer": "wer"},
    "See which pairs are sure": {"support": "support"},
}
_MODULES = {name: module for job in _JOBS.values() for name, module in job.items()}


class _Commands(click.Group):
    """Imports only the command that is run, which shortens the start."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            if ctx.resilient_parsing:  # completing
                return None
            if cmd_name == "cer":
                ctx.fail("For the character error rate, run wer with --tokens characters.")
            ctx.fail(str(unknown("command", cmd_name, _MODULES)))
        return _load(cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, _MODULES))
        for job, names in _JOBS.items():
            with formatter.section(job):
                formatter.write_dl([(name.ljust(width), _summary(name)) for name in names])


def _load(name: str) -> click.Command:
    commands: list[click.Command] = import_module(f"coalign._cli.{_MODULES[name]}").COMMANDS
    return next(command for command in commands if command.name == name)


def _summary(name: str) -> str:
    """The whole first sentence of its help, which click would cut to fit one line."""
    return _load(name).get_short_help_str(limit=sys.maxsize)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog=_EXAMPLES,
)
@click.version_option(__version__, message=f"coalign %(version)s ({instruction_sets()[0]})")
def coalign() -> None:
    """Count, list and explain every optimal alignment of two sequences."""


def main() -> NoReturn:
    # A stream that the shell closed is None.
    sys.stdout, sys.stderr = (each or io.StringIO() for each in (sys.stdout, sys.stderr))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if instruction := os.environ.get(_COMPLETE):
        from click.shell_completion import shell_complete

        sys.exit(shell_complete(coalign, {}, "coalign", _COMPLETE, instruction))
    gc.set_threshold(50_000)  # The commands make many objects, and few cycles.
    with clean_termination():
        status = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:  # Already dealt with; keep Python from trying again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    """Run a command, and return its exit status."""
    terminal = Terminal()
    with warnings.catch_warnings():
        warnings.simplefilter("always", CoalignWarning)
        warnings.showwarning = lambda message, *_, **__: terminal.note(str(message))
        try:
            try:
                with coalign.make_context("coalign", list(arguments), obj=terminal) as context:
                    coalign.invoke(context)
            finally:
                terminal.bar.hide()
                if not isinstance(sys.exception(), Terminated):  # A full pipe would block.
                    sys.stdout.flush()
        except click.exceptions.Exit as finished:
            return finished.exit_code
        except click.ClickException as error:
            with redirect_stderr(io.StringIO()) as shown:  # Click quotes values whole.
                error.show()
            sys.stderr.write(re.sub(".+", lambda line: shortened(line[0], 400), shown.getvalue()))
            return error.exit_code
        except KeyboardInterrupt:
            return 130
        except BrokenPipeError:
            return 0
        except Exception as error:
            terminal.error(_describe(error))
            return 1
    return 0


def _describe(error: Exception) -> str:
    if isinstance(error, CoalignError):
        return str(error)
    if isinstance(error, MemoryError):
        return "The system ran out of memory. Free some, or raise the limit (ulimit -v)."
    if isinstance(error, OSError):
        return (
            f"{error.strerror or error}{shortened(f': {error.filename}') * bool(error.filename)}."
        )
    return f"Unexpected {describe_error(error)}. Please report this, with the command."
