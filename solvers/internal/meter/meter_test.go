package meter

import "testing"

func TestAsksSeldomAndStaysHalted(t *testing.T) {
	polls := 0
	m := Meter{Stop: func() bool { polls++; return polls == 3 }}
	for m.Spend(1) {
	}
	if m.Work != 2*pollWork+1 {
		t.Errorf("the third question came after %d work", m.Work)
	}
	if m.Spend(pollWork) || !m.Poll() || polls != 3 {
		t.Errorf("after %d questions it went on: %+v", polls, m)
	}
}
