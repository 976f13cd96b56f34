// What a release accepted or wrote keeps working. The files in version1/ are never edited; their
// results are a regression baseline, written by the program itself.
#include "fatlife/io/table_reader.hpp"
#include "fatlife/support/text.hpp"

#include "cli/json.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

const std::string version_1_job =
    "fatlife predict --material $SOURCE/tests/cli/version1/material.json --model all "
    "--stress-amplitude 300 --format ";

// Models and fields may be added. Notes are for people, and `calibrated` may be refitted.
void check_kept(const Json& old_results, const Json& results) {
  REQUIRE(old_results.size() == 13);
  for (const Json& old : old_results) {
    const auto now = std::find_if(results.begin(), results.end(), [&](const Json& record) {
      return record["model"] == old["model"];
    });
    REQUIRE(now != results.end());
    for (const auto& [key, value] : old.items()) {
      INFO(old["model"].dump() + " " + key);
      REQUIRE(now->contains(key));
      if (key == "notes" || key == "origin" || old["model"] == "calibrated") continue;
      if (value.is_number()) CHECK(number(now->at(key)) == relative(number(value), 1e-9));
      if (!value.is_number()) CHECK(now->at(key) == value);
    }
  }
}

Json records_in(const std::string& csv) {
  TableReader table(text_input(csv));
  Json records = Json::array();
  table.for_each_row([&](const TableRow& row) {
    Json& record = records.emplace_back();
    for (std::size_t i = 0; i < table.layout().columns.size(); ++i) {
      const TableColumn& column = table.layout().columns[i];
      record[column.name] = column.is_numeric ? Json(row.number(i)) : Json(row.text(i));
    }
  });
  return records;
}

}  // namespace

TEST_CASE("a version 1 material with every key gives its version 1 JSON result") {
  const Json now = json_of(Sandbox(), version_1_job + "json");
  CHECK(now["schema_version"] == 1);
  check_kept(Json::parse(read_file(source_path("tests/cli/version1/result.json")))["results"],
             now["results"]);
}

TEST_CASE("the version 1 CSV result keeps its columns, in their order") {
  const std::string old = read_file(source_path("tests/cli/version1/result.csv"));
  const std::string now = Sandbox().run(version_1_job + "csv").out;
  CHECK(now.starts_with(split(old, '\n').front()));
  check_kept(records_in(old), records_in(now));
}
