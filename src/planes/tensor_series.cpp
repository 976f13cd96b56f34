#include "planes/tensor_series.hpp"

#include <algorithm>

#include "support/os.hpp"
#include "support/scratch.hpp"

namespace fatlife {

TensorSeries::~TensorSeries() {
  if (file_ >= 0) os::close(file_);
}

void TensorSeries::add(const Tensor& tensor) {
  if (recent_.size() == capacity_ * block_size) {
    append_to_scratch(file_, std::as_bytes(std::span(recent_)));
    spilled_ += capacity_;
    recent_.clear();
  }
  recent_.push_back(tensor);
}

Tensor TensorSeries::at(std::size_t place) const {
  if (place >= spilled_ * block_size) return in_memory()[place - spilled_ * block_size];
  Tensor tensor;
  read_from_scratch(file_, place * sizeof(Tensor), std::as_writable_bytes(std::span(&tensor, 1)));
  return tensor;
}

std::span<const Tensor> TensorSeries::block(std::size_t number, std::vector<Tensor>& buffer) const {
  if (number >= spilled_) {
    const auto rest = in_memory().subspan((number - spilled_) * block_size);
    return rest.first(std::min(rest.size(), block_size));
  }
  buffer.resize(block_size);
  read_from_scratch(file_, number * block_size * sizeof(Tensor),
                    std::as_writable_bytes(std::span(buffer)));
  return buffer;
}

}  // namespace fatlife
