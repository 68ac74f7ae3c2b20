package gen

func init() { families = append(families, adder, mutex, constraintProblem) }
