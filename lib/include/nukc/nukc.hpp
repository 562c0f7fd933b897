#pragma once

#include "nukc/error.hpp"
#include "nukc/instance.hpp"
#include "nukc/io.hpp"
#include "nukc/metric.hpp"
#include "nukc/solve.hpp"
#include "nukc/verify.hpp"
