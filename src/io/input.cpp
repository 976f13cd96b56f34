#include "fatlife/io/input.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

namespace fatlife {
namespace {

[[noreturn]] void cannot_read(const std::string& name, int code) {
  throw InputError(
      fmt::format("{}: cannot read it: {}", name, std::generic_category().message(code)));
}

}  // namespace

Input Input::open(const std::string& path) {
  if (path == "-") return {"standard input", STDIN_FILENO};
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const int code = errno;
  Input input(printable(path), descriptor);
  if (descriptor < 0) cannot_read(input.name_, code);
  struct stat status {};
  if (::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) input.size_ = status.st_size;
  return input;
}

Input Input::from_memory(std::string name, std::string bytes) {
  Input input(std::move(name), -1);
  input.has_ended_ = true;
  input.size_ = bytes.size();
  input.ahead_ = std::move(bytes);
  return input;
}

Input::Input(Input&& other) noexcept
    : name_(std::move(other.name_)),
      descriptor_(std::exchange(other.descriptor_, -1)),
      has_ended_(other.has_ended_),
      size_(other.size_),
      ahead_(std::move(other.ahead_)),
      taken_(other.taken_) {}

Input::~Input() {
  if (descriptor_ > STDIN_FILENO) ::close(descriptor_);
}

std::size_t Input::read_descriptor(char* buffer, std::size_t count) {
  std::size_t done = 0;
  while (done < count && !has_ended_) {
    const ssize_t got = ::read(descriptor_, buffer + done, count - done);
    if (got < 0 && errno != EINTR) cannot_read(name_, errno);
    has_ended_ = got == 0;
    done += static_cast<std::size_t>(std::max<ssize_t>(got, 0));
  }
  return done;
}

std::string_view Input::peek(std::size_t count) {
  const std::size_t held = ahead_.size();
  if (held < taken_ + count && !has_ended_) {
    ahead_.resize(taken_ + count);
    ahead_.resize(held + read_descriptor(ahead_.data() + held, ahead_.size() - held));
  }
  return std::string_view(ahead_).substr(taken_, count);
}

std::size_t Input::read(char* buffer, std::size_t count) {
  const std::size_t copied = ahead_.copy(buffer, count, taken_);
  taken_ += copied;
  return copied + read_descriptor(buffer + copied, count - copied);
}

}  // namespace fatlife
