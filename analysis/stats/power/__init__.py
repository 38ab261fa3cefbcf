"""Power, risks and sample size, for the t-test and the range test."""
