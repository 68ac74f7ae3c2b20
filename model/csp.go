package model

// CSP is a quantified constraint problem. Its variables are dense, from 1 to
// len(Numbers)−1, and each takes a value from 0 to Domain−1. It is true
// if the existential player can avoid every nogood. It must not be changed once in use.
type CSP struct {
	Domain  int
	Numbers []int32  // by variable: its number in the file
	Prefix  []Block  // outermost first; binds every variable once
	Nogoods [][]Pair // each is a forbidden combination, and names a variable at most once
}

// Pair gives a value to a variable of a [CSP].
type Pair struct {
	Var   Var
	Value int32
}
