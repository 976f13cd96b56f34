// What tensile and cyclic records share: a testing machine's channels as stress and strain.
#pragma once

#include "fatlife/io/lab_files.hpp"
#include "fatlife/io/table_reader.hpp"

namespace fatlife {

struct MachineRecord {
  std::vector<TensileSample> samples;  ///< as the file measures them, engineering or true
  bool stress_is_true = false;
  bool strain_is_true = false;
  /// What the file says of the specimen, above the table or in columns of their own.
  TableLayout facts;
};

/// The modulus that raw samples imply, in their own units.
using SlopeFinder = std::optional<double> (*)(const std::vector<TensileSample>&);

/// `also` sees each row that gave a sample.
LabFile<MachineRecord> read_machine_record(TableReader& table, const RecordOptions& options,
                                           SlopeFinder slope_of, const RowSink& also);

}  // namespace fatlife
