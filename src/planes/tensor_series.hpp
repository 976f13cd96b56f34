// A history of tensors that can be read many times, from any thread. The search for a plane needs
// every sample, and not only turning points, so a long history goes to a temporary file.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fatlife/loading/tensor.hpp"

namespace fatlife {

class TensorSeries {
 public:
  static constexpr std::size_t block_size = 2048;

  /// Holds up to `blocks_in_memory` blocks before it needs a file.
  explicit TensorSeries(std::size_t blocks_in_memory = 128) : capacity_(blocks_in_memory) {}
  /// Borrows tensors that are in memory. No more can be added.
  explicit TensorSeries(std::span<const Tensor> tensors) : borrowed_(tensors) {}
  TensorSeries(const TensorSeries&) = delete;
  TensorSeries& operator=(const TensorSeries&) = delete;
  ~TensorSeries();

  void add(const Tensor& tensor);

  [[nodiscard]] std::size_t size() const { return spilled_ * block_size + in_memory().size(); }
  [[nodiscard]] std::size_t blocks() const { return (size() + block_size - 1) / block_size; }

  /// The block, which `buffer` holds if it came from the file.
  std::span<const Tensor> block(std::size_t number, std::vector<Tensor>& buffer) const;

  /// Slow for a tensor that is in the file.
  [[nodiscard]] Tensor at(std::size_t place) const;

  /// From `first` to the end, and on from the start until it is back there.
  template <class Take>
  void for_each_block_from(std::size_t first, const Take& take) const {
    std::vector<Tensor> buffer;
    const std::size_t number = first / block_size;
    take(block(number, buffer).subspan(first % block_size));
    for (std::size_t step = 1; step < blocks(); ++step)
      take(block((number + step) % blocks(), buffer));
    take(block(number, buffer).first(first % block_size));
  }

  template <class Take>
  void for_each_block(const Take& take) const {
    std::vector<Tensor> buffer;
    for (std::size_t number = 0; number < blocks(); ++number) take(block(number, buffer));
  }

  template <class Take>
  void for_each(const Take& take) const {
    for_each_block([&](std::span<const Tensor> tensors) {
      for (const Tensor& tensor : tensors) take(tensor);
    });
  }

 private:
  [[nodiscard]] std::span<const Tensor> in_memory() const {
    return recent_.empty() ? borrowed_ : recent_;
  }

  std::size_t capacity_ = 0;
  std::span<const Tensor> borrowed_;
  std::vector<Tensor> recent_;
  std::size_t spilled_ = 0;  // blocks
  int file_ = -1;
};

}  // namespace fatlife
