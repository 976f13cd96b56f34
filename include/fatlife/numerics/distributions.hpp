// The probability distributions behind survival probabilities and confidence bounds.
#pragma once

namespace fatlife {

double normal_density(double z);
double normal_probability(double z);

/// The z below which `probability` of the standard normal distribution lies; 0 < probability < 1.
double normal_quantile(double probability);

double student_quantile(double probability, double degrees_of_freedom);

}  // namespace fatlife
