// All that most programs need: `load_material`, the readers of loads, `assess`, and the fits.
#pragma once

#include "fatlife/analysis/assessment.hpp"
#include "fatlife/fitting/material_fits.hpp"
#include "fatlife/io/history_reader.hpp"
#include "fatlife/io/lab_files.hpp"
#include "fatlife/io/material_file.hpp"
#include "fatlife/io/material_library.hpp"
#include "fatlife/io/mesh_reader.hpp"
#include "fatlife/material/data_sheet.hpp"
#include "fatlife/support/error.hpp"
