package view

// Memo returns the result of compute, which runs at once and only when the slot does
// not hold that version yet. Unlike a job of [Later] it may read the engine, so it is
// the way to copy what a job needs without paying for the copy in every frame.
func Memo[T any](s *Scene, slot, version string, compute func() T) T {
	if s.Jobs == nil {
		return compute()
	}
	if kept := s.Jobs.slots[slot]; kept != nil && kept.version == version {
		return kept.result.(T)
	}
	result := compute()
	s.Jobs.slots[slot] = &job{version: version, cancel: func() {}, result: result}
	return result
}
