"""What only a real process shows: pipes, signals, terminals, encodings and imports."""

import os
import pty
import resource
import select
import signal
import subprocess
import sys
import time

import pytest

from samples import unrelated_pair

COALIGN = [sys.executable, "-m", "coalign"]


def finish(*arguments, **options):
    return subprocess.run([*COALIGN, *arguments], capture_output=True, text=True, **options)


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)


def test_an_endless_list_streams_and_a_closed_pipe_is_silent():
    for format in ("plain", "pretty"):
        command = [*COALIGN, "list", "A" * 100, "A" * 200, "--all", "--format", format]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            assert len(process.stdout.read(20_000)) == 20_000
            process.stdout.close()
            assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_one_line():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COALIGN, "count", "A", "C"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"coalign: error: No space left on device.\n")


@pytest.mark.parametrize(("rest", "status"), [("A A >&-", 0), ("- <&-", 1), ("A 2>&-", 2)])
def test_a_closed_stream(rest, status):
    done = subprocess.run(["bash", "-c", f"{' '.join(COALIGN)} count {rest}"], capture_output=True)
    assert (done.returncode, b"Error" in done.stderr) == (status, False)


def test_process_substitution():
    script = f"{' '.join(COALIGN)} count <(echo AAT) <(printf '>x\\nAT' | gzip)"
    assert subprocess.run(["bash", "-c", script], capture_output=True).stdout == b"2\n"


@pytest.mark.parametrize("command", ["count", "batch"])
def test_long_work_shows_a_bar_on_a_terminal_and_stops_at_ctrl_c(command, tmp_path):
    length, records = (900_000, 1) if command == "count" else (30_000, 100)
    text = "".join(">a\n{}\n>b\n{}\n".format(*unrelated_pair(length, k)) for k in range(records))
    (tmp_path / "in.fa").write_text(text)
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        [*COALIGN, command, "in.fa", "-o", "out"],
        cwd=tmp_path,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    shown = b""
    try:
        while b"%" not in shown and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 4096)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(20) == 130
        while select.select([screen], [], [], 0)[0]:
            shown += os.read(screen, 4096)
    finally:
        process.kill()
        os.close(screen)
        os.close(terminal)
    assert b"%" in shown
    assert b"Traceback" not in shown
    assert os.listdir(tmp_path) == ["in.fa"]


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_a_signal_leaves_no_worker_behind(number, tmp_path):
    text = "".join(">a\n{}\n>b\n{}\n".format(*unrelated_pair(3000, k)) for k in range(100))
    (tmp_path / "in.fa").write_text(text)
    with subprocess.Popen(
        [*COALIGN, "batch", "in.fa", "--workers=2", "-o", "out.tsv"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not any(p.stat().st_size for p in tmp_path.glob(".*")):
            time.sleep(0.01)
        process.send_signal(number)
        # The pipe closes only when every process that holds it has ended.
        assert (process.communicate(timeout=60)[1], process.returncode) == (b"", -number)
    assert number == signal.SIGKILL or os.listdir(tmp_path) == ["in.fa"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs a working RLIMIT_AS")
@pytest.mark.parametrize("megabytes", [100, 170, 300])
def test_a_failed_allocation_is_an_error(megabytes):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)

    done = finish("list", "A" * 2000, "A" * 4000, "--start=9", preexec_fn=limit)
    assert (done.returncode, len(done.stderr.splitlines())) == (1, 1)
    assert "memory" in done.stderr


@pytest.mark.parametrize("command", ["list", "regions", "table", "stats", "graph"])
def test_an_ascii_only_terminal(command):
    done = finish(command, "é日AA", "é日A", env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stderr, done.stdout.isascii()) == (0, "", True)
    assert "\\u2" not in done.stdout  # None of our own symbols needed an escape.


def test_counting_imports_nothing_heavy():
    done = python(
        "import sys; from coalign._cli.main import run; run(['count', 'CO', 'P']);"
        "print({'rich', 'networkx', 'matplotlib', 'distributed', 'numpy', 'Bio'} & {*sys.modules})"
    )
    assert done.stdout == "2\nset()\n"


@pytest.mark.parametrize(
    ("module", "arguments", "extra"),
    [
        ("matplotlib", "plot A C -o unwritten.png", "[plot]"),
        ("distributed", "batch - --scheduler tcp://127.0.0.1:1", "[dask]"),
    ],
)
def test_a_missing_extra_says_how_to_install_it(module, arguments, extra):
    done = python(
        f"import io, sys; sys.modules[{module!r}] = None; from coalign._cli.main import run;"
        "sys.stdin = io.TextIOWrapper(io.BytesIO(b'>x\\nA\\n>y\\nC'));"
        f"sys.exit(run({arguments.split()}))"
    )
    assert (done.returncode, len(done.stderr.splitlines())) == (1, 1)
    assert extra in done.stderr
