"""Builds libkcline into the Python extension. Its sources, flags and version are read from the
files of the Autotools build, so that each stands once."""
from __future__ import annotations

import os
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import PlatformError

FRAGMENTS = [*sorted(Path("lib").glob("*/local.am")), Path("src/local.am"), Path("python/local.am")]
LIBRARIES = {"gmp": "__GNU_MP_RELEASE >= 60100", "mpfr": "MPFR_VERSION_MAJOR >= 4"}


def make_list(name: str) -> list[str]:
    """The words of a variable of the Makefile."""
    text = "\n".join(path.read_text() for path in FRAGMENTS).replace("\\\n", " ")
    words = " ".join(re.findall(rf"^{name} *\+?=(.*)", text, re.MULTILINE)).split()
    return [item for word in words
            for item in (make_list(word[2:-1]) if word.startswith("$(") else [word])]


def read_version() -> str:
    return str(re.findall(r"AC_INIT\(\[kcline\], \[(.*?)\]", Path("configure.ac").read_text())[0])


class BuildExtension(build_ext):  # type: ignore[misc]
    def compiles(self, flags: list[str], source: str = "int x;") -> bool:
        folders = [f"-I{folder}" for folder in self.compiler.include_dirs]
        with tempfile.TemporaryDirectory() as work:
            Path(work, "probe.c").write_text(source + "\n")
            command = [*self.compiler.compiler_so, *folders, *flags, "-c", f"{work}/probe.c"]
            return subprocess.run([*command, "-o", f"{work}/probe.o"],
                                  capture_output=True).returncode == 0

    def accepted(self, groups: list[str]) -> list[str]:
        flags: list[str] = []
        for group in map(str.split, groups):
            flags += group if self.compiles(["-Werror", *flags, *group]) else []
        return flags

    def check_libraries(self) -> None:
        for name, recent in LIBRARIES.items():
            if not self.compiles([], f"#include <{name}.h>\nchar recent[{recent} ? 1 : -1];"):
                raise PlatformError(
                    f"kcline needs a C compiler, GMP 6.1 and MPFR 4, but {name}.h is missing or "
                    f"too old: install gcc and lib{name}-dev, or their equivalents")

    def float_flags(self) -> list[str]:
        """As in configure and Makefile.am: these come last, and undo any that void the bounds."""
        x86 = self.compiles([], "#if !__i386__ && !__x86_64__\n#error\n#endif\nint x;")
        groups = re.findall("^-.*", Path("lib/base/strict.flags").read_text(), re.MULTILINE)
        flags = self.accepted(["-msse2 -mfpmath=sse", *groups] if x86 else groups)
        if "-ffp-contract=off" not in flags:
            raise PlatformError("the compiler does not accept -ffp-contract=off: use GCC or Clang")
        words = [*self.compiler.compiler_so, *self.compiler.linker_so]
        levels = [word for word in words if word.startswith("-O")]
        return (["-O3"] if "-Ofast" in levels else [] if levels else ["-O2"]) + flags

    def build_extension(self, extension: Any) -> None:
        self.check_libraries()
        strict = self.float_flags()
        vectors = self.accepted(["-ftree-vectorize", "-fvect-cost-model=dynamic"])
        extension.extra_compile_args += vectors + strict
        extension.extra_link_args += strict
        compile_all = self.compiler.compile

        def compile_side_by_side(sources: list[str], **settings: Any) -> list[str]:
            with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
                return list(pool.map(lambda one: str(compile_all([one], **settings)[0]), sources))

        self.compiler.compile = compile_side_by_side
        super().build_extension(extension)


VERSION = read_version()
FILES = make_list("extension_sources")

setup(
    version=VERSION,
    cmdclass={"build_ext": BuildExtension},
    ext_modules=[Extension(
        "kcline._core",
        sources=[name for name in FILES if name.endswith(".c")],
        depends=[str(header) for folder in ("include", "lib", "src", "python/core")
                 for header in Path(folder).rglob("*.h")],
        include_dirs=[".", "include", "lib"],
        # The library's names stay inside, so a libkcline in the same process is not in the way.
        define_macros=[("_GNU_SOURCE", ""), ("PACKAGE_VERSION", f'"{VERSION}"'), ("KCL_API", "")],
        libraries=["mpfr", "gmp", "m"],
        extra_compile_args=["-std=c11", "-fvisibility=hidden", "-pthread"],
        extra_link_args=["-pthread"],
    )],
)
