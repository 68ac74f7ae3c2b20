package preprocess_test

import "flag"

var scale = flag.Int("scale", 1, "multiply the number of random formulas")

func rounds(n int) int { return n * *scale }
