package heuristic

func init() {
	table = append(table, Entry{"counts", "by occurrences of the commoner literal at the start, as the first VSIDS does without learning", newCounts})
}
