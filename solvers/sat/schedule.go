package sat

// schedule says when to restart and when to delete learned clauses. It alternates,
// in growing periods, between eager restarts whenever glue is worse than usual,
// which suit refutations, and rare ones in Luby's sequence, which suit solutions.
type schedule struct {
	recentGlue, usualGlue float64
	samples               int64
	sinceRestart          int64

	calm            bool
	period, elapsed int64
	lubyU, lubyV    int64 // Knuth's reluctant doubling

	nextReduction, reductionGap int64
}

const (
	firstPeriod    = 2000
	firstReduction = 1000
	reductionStep  = 100
	lubyUnit       = 512
)

func newSchedule() schedule {
	return schedule{period: firstPeriod, lubyU: 1, lubyV: 1, nextReduction: firstReduction, reductionGap: firstReduction}
}

func (s *schedule) learned(glue int) {
	s.samples++
	s.sinceRestart++
	s.recentGlue += (float64(glue) - s.recentGlue) / float64(min(s.samples, 32))
	s.usualGlue += (float64(glue) - s.usualGlue) / float64(min(s.samples, 8192))
	if s.elapsed++; s.elapsed == s.period {
		if s.calm {
			s.period *= 2
		}
		s.calm, s.elapsed = !s.calm, 0
	}
}

func (s *schedule) restartDue() bool {
	if s.calm {
		return s.sinceRestart >= lubyUnit*s.lubyV
	}
	return s.sinceRestart >= 8 && s.recentGlue > 1.1*s.usualGlue
}

func (s *schedule) restarted() {
	s.sinceRestart = 0
	switch {
	case !s.calm:
	case s.lubyU&-s.lubyU == s.lubyV:
		s.lubyU, s.lubyV = s.lubyU+1, 1
	default:
		s.lubyV *= 2
	}
}

func (s *schedule) reduced(conflicts int64) {
	s.reductionGap += reductionStep
	s.nextReduction = conflicts + s.reductionGap
}
