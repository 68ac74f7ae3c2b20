package shape

import "math/bits"

// maxBands bounds the side of the sharing matrix, and lets a set of bands fit a word.
const maxBands = 64

// Sharing says which parts of the prefix meet in clauses. A band is one block, or a
// run of neighbouring blocks when there are more than 64.
type Sharing struct {
	BlocksPerBand int `json:"blocks_per_band"` // the last band may have fewer
	// Clauses[i][j] counts the clauses with a variable of band i and one of band j.
	// The diagonal thus counts the clauses that touch a band.
	Clauses [][]int `json:"clauses"`
}

func newSharing(blocks int) Sharing {
	per := max(1, (blocks+maxBands-1)/maxBands)
	matrix := make([][]int, (blocks+per-1)/per)
	for i := range matrix {
		matrix[i] = make([]int, len(matrix))
	}
	return Sharing{per, matrix}
}

// add counts a clause that touches a set of bands, above the diagonal only.
func (s Sharing) add(bands uint64) {
	for ; bands != 0; bands &= bands - 1 {
		row := s.Clauses[bits.TrailingZeros64(bands)]
		for rest := bands; rest != 0; rest &= rest - 1 {
			row[bits.TrailingZeros64(rest)]++
		}
	}
}

func (s Sharing) mirror() {
	for i, row := range s.Clauses {
		for j := range i {
			row[j] = s.Clauses[j][i]
		}
	}
}
