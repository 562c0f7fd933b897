# Short commands over CMake. Each installs the Debian packages that it needs and lacks.
BUILD ?= build
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
PYTHON ?= /usr/bin/python3
PREFIX ?= /usr/local
# A checkout of leonardodalinky/fpsample, which `make bench` then runs beside gonzalez.
FPSAMPLE ?=
# For `make reproduce`: a folder with the public instances that Debian lacks, and the experiments to run if not all.
NUKC_DATA ?=
ONLY ?=
NUKC := $(abspath $(BUILD))/bin/nukc

# $(call compile,PACKAGE GROUPS,CMAKE OPTIONS,TARGETS)
define compile
	@.ci/install build $(1)
	@cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING -DCMAKE_UNITY_BUILD=ON $(2) $(CMAKE_FLAGS)
	@cmake --build $(BUILD) --parallel $(JOBS) --target $(3)
endef

.PHONY: all install package demo test bench data reproduce tables worst clean

all:
	$(call compile,python,,nukc_command nukc_python)

install: all
	cmake --install $(BUILD) --prefix "$(PREFIX)"

package: all
	@.ci/install package
	cd $(BUILD) && cpack

demo: all
	$(NUKC) run experiments/demo.toml --out $(BUILD)/demo --jobs $(JOBS)

test:
	$(call compile,python report test study,-DNUKC_BUILD_TESTS=ON,all)
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error --progress
	NUKC=$(NUKC) $(PYTHON) -m pytest -q -p no:cacheprovider experiments analysis

# OpenBLAS may pick a slower sgemm than the processor can run, which would flatter our kernel.
FASTEST_SGEMM = $(shell grep -qsw avx512vl /proc/cpuinfo && echo OPENBLAS_CORETYPE=SkylakeX)

bench:
	$(call compile,python bench,-DNUKC_BUILD_BENCHMARKS=ON -DNUKC_FPSAMPLE="$(abspath $(FPSAMPLE))",all)
	$(FASTEST_SGEMM) $(BUILD)/bin/lib_bench $(BENCH_FLAGS)
	$(BUILD)/bin/experiment_bench $(BENCH_FLAGS)

data:
	@.ci/install report study
	PYTHONPATH=analysis $(PYTHON) -B -m study.data $(BUILD)/data

reproduce: all
	@.ci/install report study
	PYTHONPATH=analysis $(PYTHON) -B -m study --nukc $(NUKC) --jobs $(JOBS) $(if $(NUKC_DATA),--data "$(NUKC_DATA)") --only $(ONLY)

tables:
	@.ci/install report
	PYTHONPATH=analysis $(PYTHON) -B -m study

worst: all
	$(PYTHON) generators/tools/hunt_worst.py $(NUKC) results/worst

clean:
	rm -rf $(BUILD)
