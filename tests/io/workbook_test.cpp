// The workbooks are synthetic, and written by workbooks/make.py.
#include "fatlife/io/history_reader.hpp"
#include "fatlife/io/lab_files.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

std::string workbook_bytes(const std::string& name) {
  return read_file(source_path("tests/io/workbooks/" + name));
}

TestTable tests_of_sheet(const std::string& bytes, const std::optional<std::string>& sheet = {}) {
  return read_tests(text_input(bytes), {.table = {.sheet = sheet}}).content;
}

// Changes the unpacked size that a zip archive states for a part, in both of its headers.
std::string with_stated_size(std::string bytes, const std::string& part, std::uint32_t size) {
  const std::array places{bytes.find(part) - 8, bytes.rfind(part) - 22};
  for (const std::size_t at : places) {
    for (unsigned i = 0; i < 4; ++i) bytes.at(at + i) = static_cast<char>(size >> (8 * i));
  }
  return bytes;
}

// The tests of a workbook are found past a cover, a merged title and a side table.
void check_tests_sheet(const std::string& bytes) {
  const TestTable table = tests_of_sheet(bytes);
  REQUIRE(table.tests.size() == 3);
  CHECK(table.tests[1].strain_amplitude == relative(0.005, 1e-12));  // shown as 0.5 %
  CHECK(table.tests[1].stress_amplitude == 400);
  CHECK(table.tests[1].cycles == 9000);  // in the .xlsx, a formula
  CHECK(table.modulus == 200e3);
  CHECK(tests_of_sheet(bytes, "2").tests.size() == 3);
  CHECK(tests_of_sheet(bytes, "Tests!B3:D5").tests.size() == 2);
}

// The history of a workbook takes its duration from date cells.
void check_log_sheet(const std::string& bytes) {
  const auto history = open_history(text_input(bytes), {});
  std::vector<double> values;
  const HistoryExtent extent = history->read([&](std::span<const Sample> samples) {
    for (const Sample& sample : samples) values.push_back(sample.value);
  });
  CHECK(values == std::vector<double>{0, 300, -200, 100});
  CHECK(extent.duration == relative(8, 1e-3));
}

// An error in a workbook names the sheet and the cell.
void check_sheet_errors(const std::string& bytes) {
  CHECK_HAS(error_of([&] { tests_of_sheet(bytes, "Bad"); }), "sheet \"Bad\": cell B3: \"4OO\"");
  CHECK_HAS(error_of([&] { tests_of_sheet(bytes, "Results"); }), "2 \"Tests\"");
  CHECK_HAS(error_of([&] { tests_of_sheet(bytes.substr(0, bytes.size() / 2)); }), "workbook");
}

}  // namespace

TEST_CASE("an .xlsx workbook gives its tests, its history and the place of an error") {
  const std::string bytes = workbook_bytes("report.xlsx");
  check_tests_sheet(bytes);
  check_log_sheet(bytes);
  check_sheet_errors(bytes);
}

TEST_CASE("an .xls workbook gives its tests, its history and the place of an error") {
  const std::string bytes = workbook_bytes("report.xls");
  check_tests_sheet(bytes);
  check_log_sheet(bytes);
  check_sheet_errors(bytes);
}

TEST_CASE("a formula that was never calculated is refused") {
  CHECK_HAS(error_of([] { tests_of_sheet(workbook_bytes("uncalculated.xlsx")); }),
            "cell D5: its formula was saved without a value");
}

TEST_CASE("a workbook is held to the limit on its unpacked size, and to the size that it states") {
  const auto error = [](std::uint32_t size) {
    return error_of([&] {
      tests_of_sheet(
          with_stated_size(workbook_bytes("report.xlsx"), "xl/worksheets/sheet2.xml", size));
    });
  };
  CHECK_HAS(error(300U << 20U), "limit of 256 MiB");
  CHECK_HAS(error(100), "damaged");
}

TEST_CASE("a workbook is read as it is shown") {
  const std::string bytes = workbook_bytes(GENERATE("shown.xlsx", "shown.xls"));
  const auto file = read_tests(text_input(bytes), {.table = {.sheet = "1"}});
  REQUIRE(file.content.tests.size() == 3);
  CHECK(file.content.tests[1].stress_amplitude == relative(50 * megapascals_per_ksi, 1e-12));
  CHECK(file.content.tests[1].cycles == 200000);
  CHECK(file.content.tests[2].cycles == 2000500);
  CHECK_HAS(file.warnings.at(0), "row 3 and 1 more are hidden");

  // A load is never lost.
  const auto history = open_history(text_input(bytes), {.table = {.sheet = "1"}, .column = "A"});
  const HistoryExtent extent = history->read([](std::span<const Sample>) {});
  CHECK(extent.samples == 5);
  CHECK_HAS(extent.warnings.at(0).text, "read all the same");
}

TEST_CASE("the texts of an .xls workbook run on over several records") {
  const TestTable table = tests_of_sheet(workbook_bytes("shown.xls"), "Último");
  CHECK(table.tests.at(0).stress_amplitude == 300);
  CHECK(table.tests.at(0).cycles == 5000);
}

TEST_CASE("thousands of cycles count once, whether they are in the format or are typed") {
  const TestTable table = tests_of_sheet(workbook_bytes("shown.xlsx"), "Plain");
  CHECK(table.tests.at(0).cycles == 21000);
  CHECK(table.tests.at(1).cycles == 210000);
  CHECK(table.tests.at(2).cycles == 90000);
}
