package model

// Problem is one input, in whichever form it came.
type Problem struct {
	Name     string   // of the file or sample, safe to show
	Formula  *Formula // the clausal form; nil only for a constraint problem
	CSP      *CSP     // set for a constraint problem
	Warnings []Warning
}

// Warning is a deviation from a format that has only one sensible reading.
type Warning struct {
	Line    int
	Message string
}
