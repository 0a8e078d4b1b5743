"""Sheets that are drawn in a second process."""

import os
import subprocess
import sys
from functools import partial

import pytest

import mechgen
from mechgen import InputError
from mechgen.render.drafter import drafter_for
from mechgen.resources import SPECS

REPORT = """
import os, sys
from mechgen.__main__ import main
os.cpu_count = lambda: 2
try:
    main()
finally:
    print("numpy" in sys.modules)
"""
FORKS = """
import os
from mechgen.processes import in_fork
here = os.getpid()
print(in_fork(os.getpid)() == here)
print(in_fork(lambda: os.getpid() == here or os._exit(1))())
print(in_fork(lambda: os.getpid() == here or 1 / 0)())
in_fork(lambda: bytes(10**7))  # a result that is never asked for holds nothing up
"""


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


@pytest.mark.parametrize(
    "name", ["rudder_servo_design", pytest.param("program_timer", marks=pytest.mark.slow)]
)
def test_the_command_draws_aside_the_same_sheets_as_the_api(name, tmp_path, monkeypatch):
    monkeypatch.setenv("MECHGEN_CACHE", "off")
    spec = SPECS / f"{name}.yaml"
    command = [sys.executable, "-c", REPORT, "report", spec, "-f", "drawings", "-o", tmp_path]
    drew_itself = subprocess.check_output(command, text=True).split()[-1]
    here = mechgen.render_files(mechgen.calculate(mechgen.load_spec(spec)), ["drawings"], name)
    assert drew_itself == "False"
    assert (tmp_path / f"{name}_drawings.pdf").read_bytes() == here[f"{name}_drawings.pdf"]


@pytest.mark.parametrize(("cores", "formats"), [(1, ["drawings"]), (8, ["pdf", "step"])])
def test_no_process_starts_without_a_core_or_sheets(cores, formats, monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: cores)
    with drafter_for(formats) as drafter:
        assert drafter(os.getpid)() == os.getpid()


@pytest.mark.usefixtures("two_cores")
def test_what_the_worker_cannot_do_is_done_here():
    here = os.getpid()
    dies_elsewhere = partial(
        eval, f"(os := __import__('os')).getpid() == {here} or os._exit(1)", {}
    )
    with drafter_for(["drawings"]) as drafter:
        assert drafter(os.getpid)() != here
        assert drafter(lambda: os.getpid())() == here  # it cannot be sent
        with pytest.raises(InputError, match="missing"):
            drafter(partial(mechgen.load_spec, "missing.yaml"))()
        assert drafter(dies_elsewhere)()
        assert drafter(os.getpid)() == here


@pytest.mark.usefixtures("two_cores")
def test_a_system_that_gives_no_process_still_gets_its_sheets(monkeypatch):
    def refused(*_):
        raise BlockingIOError

    monkeypatch.setattr("mechgen.render.drafter.worker_pool", refused)
    with drafter_for(["drawings"]) as drafter:
        assert drafter(os.getpid)() == os.getpid()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_a_job_that_fails_in_a_fork_is_done_here_without_a_word():
    done = subprocess.run([sys.executable, "-c", FORKS], capture_output=True, text=True, timeout=60)
    assert (done.stdout.split(), done.stderr) == (["False", "True", "True"], "")
