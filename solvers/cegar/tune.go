package cegar

// knob holds the weights and budgets of the local search.
var knob = [32]int{0: 16, 1: 2, 11: 18, 2: 10, 3: 5000, 4: 100, 5: 1, 6: 1, 8: 0, 9: 16, 10: 0, 12: 6, 14: 1, 15: 1, 7: 4}
