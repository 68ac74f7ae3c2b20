package preprocess

// collectGarbage frees the dead clauses once they outweigh the rest. It runs between items.
func (p *Preprocessor) collectGarbage() {
	if len(p.arena) < 3*p.literals+2*len(p.level)+smallFormula {
		return
	}
	p.work += int64(p.literals + len(p.level))
	renumbered := p.compact(p.stopped)
	if renumbered == nil {
		return
	}
	p.forgetStep()
	p.unwatchAll()
	for _, queue := range []*[]clauseID{
		&p.noticed[reducing], &p.noticed[assigningUnits], &p.noticed[subsuming], &p.noticed[assigningChains],
		&p.planned[reducing], &p.planned[assigningUnits], &p.planned[subsuming], &p.planned[assigningChains],
		&p.planned[covering],
	} {
		kept := (*queue)[:0]
		for _, c := range *queue {
			if renumbered[c] != noClause {
				kept = append(kept, renumbered[c])
			}
		}
		*queue = kept
	}
	for v, residents := range p.homes {
		kept := residents[:0]
		for _, r := range residents {
			if r.clause = renumbered[r.clause]; r.clause != noClause {
				kept = append(kept, r)
			}
		}
		p.homes[v] = kept
	}
}
