#include "fatlife/numerics/distributions.hpp"

#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>

namespace fatlife {
namespace {

using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
using Normal = boost::math::normal_distribution<double, InDouble>;

}  // namespace

double normal_density(double z) { return pdf(Normal(), z); }

double normal_probability(double z) { return cdf(Normal(), z); }

double normal_quantile(double probability) { return quantile(Normal(), probability); }

double student_quantile(double probability, double degrees_of_freedom) {
  return quantile(boost::math::students_t_distribution<double, InDouble>(degrees_of_freedom),
                  probability);
}

}  // namespace fatlife
