"""The steps of setuptools that leave the build to CMake. CMAKE_ARGS passes options on to it."""
import importlib
import importlib.util
import os
import pathlib
import shlex
import shutil
import subprocess
import sys
import tempfile
from typing import Any

from setuptools import Extension
from setuptools.command.build_ext import build_ext

# setuptools 70.1 has taken the command over.
WHEEL_MODULE = "setuptools.command.bdist_wheel"
bdist_wheel: Any = importlib.import_module(
    WHEEL_MODULE if importlib.util.find_spec(WHEEL_MODULE) else "wheel.bdist_wheel"
).bdist_wheel


class PlatformWheel(bdist_wheel):  # type: ignore[misc]
    def finalize_options(self) -> None:
        self.distribution.ext_modules = [Extension("nukc._core", [])]
        super().finalize_options()


def cmake_options() -> list[str]:
    options = [
        "-DCMAKE_BUILD_TYPE=Release",
        "-DCMAKE_UNITY_BUILD=ON",
        f"-DPython_EXECUTABLE={sys.executable}",
        "-DCMAKE_REQUIRE_FIND_PACKAGE_Python=ON",
        "-DCMAKE_REQUIRE_FIND_PACKAGE_pybind11=ON",
    ]
    if shutil.which("ninja"):
        options.append("-GNinja")
    if importlib.util.find_spec("pybind11"):
        options.append(f"-Dpybind11_ROOT={importlib.import_module('pybind11').get_cmake_dir()}")
    return options + shlex.split(os.environ.get("CMAKE_ARGS", ""))


class CMakeBuild(build_ext):  # type: ignore[misc]
    def run(self) -> None:
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        with tempfile.TemporaryDirectory() as scratch:
            build, prefix = pathlib.Path(scratch, "build"), pathlib.Path(scratch, "prefix")
            subprocess.run(["cmake", "-S", ".", "-B", str(build), *cmake_options()], check=True)
            subprocess.run(["cmake", "--build", str(build), "--parallel", jobs], check=True)
            subprocess.run(["cmake", "--install", str(build), "--prefix", str(prefix), "--strip"], check=True)
            shutil.copytree(prefix / "share/nukc/python", self.build_lib, dirs_exist_ok=True)
            shutil.copytree(prefix / "bin", pathlib.Path(self.build_lib, "nukc/bin"), dirs_exist_ok=True)
        shutil.copy("experiments/app/python/packaging/_nukc_launcher.py", self.build_lib)
