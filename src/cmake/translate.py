"""translate.py SOURCES FOLDER MODULE...: writes FOLDER/MODULE.c for each dotted name.

Cython takes longer to start than to translate a module, so one start serves them all.
"""

import gc
import multiprocessing
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from Cython.Compiler.Main import compile_single
from Cython.Compiler.Options import CompilationOptions

SOURCES, FOLDER, *MODULES = sys.argv[1:]
OFF = "boundscheck wraparound initializedcheck auto_pickle autotestdict binding"


def source(module: str) -> Path:
    return Path(SOURCES, *module.split(".")).with_suffix(".pyx")


def translate(module: str) -> bool:
    options = CompilationOptions(  # type: ignore[no-untyped-call]
        language_level=3,
        include_path=[SOURCES],
        output_file=f"{FOLDER}/{module}.c",
        depfile=len(MODULES) == 1,
        compiler_directives={"cdivision": True, **dict.fromkeys(OFF.split(), False)},
    )
    result = compile_single(str(source(module)), options, module)  # type: ignore[no-untyped-call]
    return not result.num_errors


def translate_all() -> bool:
    # The smallest warms Cython up for the forks, and small ones come last to even out their work.
    *others, smallest = sorted(MODULES, key=lambda module: -source(module).stat().st_size)
    if not translate(smallest):
        return False
    if not others or sys.platform != "linux":  # Elsewhere, a fork is unsafe or impossible.
        return all(map(translate, others))
    cores = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or len(os.sched_getaffinity(0)))
    with ProcessPoolExecutor(min(cores, 8), multiprocessing.get_context("fork")) as pool:
        return all(pool.map(translate, others))


if __name__ == "__main__":
    gc.set_threshold(1_000_000)  # Cython makes many objects, and little garbage.
    Path(FOLDER).mkdir(exist_ok=True)
    sys.exit(not translate_all())
