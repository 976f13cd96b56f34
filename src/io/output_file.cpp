#include "fatlife/io/output_file.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

namespace fatlife {
namespace {

std::array<std::atomic<const char*>, 16> unfinished;

void swap_unfinished(const char* from, const char* to) {
  for (auto& slot : unfinished) {
    if (const char* expected = from; slot.compare_exchange_strong(expected, to)) return;
  }
}

}  // namespace

bool write_fully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

void discard_unfinished_outputs() {
  for (const auto& slot : unfinished) {
    if (const char* path = slot.load()) ::unlink(path);
  }
}

OutputFile::OutputFile(const std::string& path)
    : name_(path == "-" ? "standard output" : printable(path)) {
  if (path == "-" || path == "/dev/stdout" || path == "/dev/stderr") {
    descriptor_ = path == "/dev/stderr" ? STDERR_FILENO : STDOUT_FILENO;
    // What people watch must keep its place among the warnings.
    if (descriptor_ == STDERR_FILENO || ::isatty(descriptor_) != 0) most_buffered_ = 0;
    return;
  }
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  if (exists && ::access(path.c_str(), W_OK) != 0) fail();
  // A link is followed, so that it still points to the result afterwards.
  const std::filesystem::path target =
      exists ? std::filesystem::canonical(path) : std::filesystem::path(path);
  target_ = target;
  for (int attempt = 0; descriptor_ < 0; ++attempt) {
    temporary_ = target.parent_path() / fmt::format(".fatlife-{}-{}.tmp", ::getpid(), attempt);
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0 && errno != EEXIST) fail();
  }
  swap_unfinished(nullptr, temporary_.c_str());
  if (exists) ::fchmod(descriptor_, old.st_mode & 0777U);
}

OutputFile::~OutputFile() {
  if (descriptor_ > STDERR_FILENO) ::close(descriptor_);
  if (temporary_.empty()) return;
  ::unlink(temporary_.c_str());
  swap_unfinished(temporary_.c_str(), nullptr);
}

void OutputFile::fail() const {
  throw InputError(
      fmt::format("{}: cannot write it: {}", name_, std::generic_category().message(errno)));
}

void OutputFile::write(std::string_view text) {
  if (buffer_.size() + text.size() < most_buffered_) {
    buffer_ += text;
    return;
  }
  flush();
  if (!write_fully(descriptor_, text)) fail();
}

void OutputFile::flush() {
  if (!write_fully(descriptor_, buffer_)) fail();
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (temporary_.empty()) return;
  if (::fsync(descriptor_) != 0 || ::close(std::exchange(descriptor_, -1)) != 0 ||
      ::rename(temporary_.c_str(), target_.c_str()) != 0) {
    fail();
  }
  swap_unfinished(temporary_.c_str(), nullptr);
  temporary_.clear();
}

}  // namespace fatlife
