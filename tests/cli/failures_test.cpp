// Whatever goes wrong around the program, nothing is lost or half written, and the exit code is
// true.
#include "support/check.hpp"

using namespace fatlife::test;

namespace {

const std::string many_rows = "fatlife predict --material 4340 --max-stress 100:1300:0.001 ";

void check_untouched(const Sandbox& box) {
  CHECK(box.read("old.csv") == "old");
  CHECK(box.run("ls -A").out == "old.csv\n");
}

}  // namespace

TEST_CASE("a full disk is an error, and leaves the old file whole") {
  const Sandbox box;
  box.write("old.csv", "old");
  const Run device = box.run("fatlife models > /dev/full");
  CHECK(device.code == 1);
  CHECK_HAS(device.err, "No space left");
  const Run limited = box.run("ulimit -f 8; " + many_rows + "-o old.csv");
  CHECK(limited.code == 1);
  CHECK_HAS(limited.err, "old.csv: cannot write it");
  check_untouched(box);
}

TEST_CASE("a folder that cannot be written to is named") {
  const Run run = Sandbox().run("fatlife models -o /proc/models.csv");
  CHECK(run.code == 1);
  CHECK_HAS(run.err, "/proc/models.csv: cannot write it");
}

TEST_CASE("a refused input or an interrupt leaves the old file whole") {
  const Sandbox box;
  box.write("old.csv", "old");
  CHECK(box.run("fatlife predict --material Man-Ten --model handbook -o old.csv").code == 1);
  const Run interrupted = box.run("set -m; " + many_rows +
                                  "--material 2024-T4 -o old.csv &\nuntil ls .fatlife-*; do sleep "
                                  "0.01; done; sleep 0.05; kill -INT $!; wait $!");
  CHECK(interrupted.code == 130);
  check_untouched(box);
}

TEST_CASE("a closed pipe is quiet") {
  const Run run = Sandbox().run(many_rows + "--format csv | head -n 1; exit ${PIPESTATUS[0]}");
  CHECK(run.code == 141);
  CHECK(run.err.empty());
}

TEST_CASE("no output may overwrite an input") {
  const Sandbox box;
  box.write("old.csv", "old");
  for (const char* arguments : {"count old.csv -o ./old.csv", "fit tensile old.csv -o old.csv",
                                "loops old.csv -o old.csv", "predict --material old.csv -o old.csv",
                                "damage --material 4340 --history old.csv --path old.csv",
                                "count - -o old.csv < old.csv"}) {
    const Run run = box.run(std::string("fatlife ") + arguments);
    CHECK(run.code == 2);
    CHECK_HAS(run.err, "would overwrite the input");
  }
  check_untouched(box);
}

TEST_CASE("an oversized material is refused without being read") {
  const Run run = Sandbox().run(
      "(printf '%300s' '{'; ) > big.json; truncate -s 65M big.json; fatlife materials check "
      "big.json");
  CHECK(run.code == 1);
  CHECK_HAS(run.err, "limit of 64 MiB");
}
