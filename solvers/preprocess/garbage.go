package preprocess

// collectGarbage frees the dead clauses once they outweigh the rest. It runs between items.
func (e *Engine) collectGarbage() {
	if len(e.arena) < 3*e.literals+2*len(e.level)+smallFormula {
		return
	}
	e.work += int64(e.literals + len(e.level))
	renumbered := e.compact(e.stopped)
	if renumbered == nil {
		return
	}
	e.forgetStep()
	e.unwatchAll()
	for _, queue := range []*[]clauseID{
		&e.noticed[reducing], &e.noticed[assigningUnits], &e.noticed[subsuming], &e.noticed[assigningChains],
		&e.planned[reducing], &e.planned[assigningUnits], &e.planned[subsuming], &e.planned[assigningChains],
		&e.planned[covering],
	} {
		kept := (*queue)[:0]
		for _, c := range *queue {
			if renumbered[c] != noClause {
				kept = append(kept, renumbered[c])
			}
		}
		*queue = kept
	}
	for v, residents := range e.homes {
		kept := residents[:0]
		for _, r := range residents {
			if r.clause = renumbered[r.clause]; r.clause != noClause {
				kept = append(kept, r)
			}
		}
		e.homes[v] = kept
	}
}
