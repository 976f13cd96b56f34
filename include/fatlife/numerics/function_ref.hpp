// A borrowed function of one number. It keeps Boost out of public headers without allocating.
#pragma once

namespace fatlife {

/// Valid only while the callable lives: use it as a parameter, never store it.
class ScalarFunction {
 public:
  template <class Callable>
  ScalarFunction(const Callable& callable)  // NOLINT(google-explicit-constructor)
      : object_(&callable), call_([](const void* object, double x) -> double {
          return (*static_cast<const Callable*>(object))(x);
        }) {}

  double operator()(double x) const { return call_(object_, x); }

 private:
  const void* object_;
  double (*call_)(const void*, double);
};

}  // namespace fatlife
