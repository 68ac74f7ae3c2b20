package shape

import (
	"maps"
	"slices"
)

// Histogram lists the values that occur, ascending. As the values add up to at most
// the size of the formula, their number is of the order of its square root.
type Histogram []Bin

// Bin says how often a value occurs.
type Bin struct {
	Value int `json:"value"`
	Count int `json:"count"`
}

// Max returns the largest value, or 0 if there is none.
func (h Histogram) Max() int {
	if len(h) == 0 {
		return 0
	}
	return h[len(h)-1].Value
}

// Mean returns the average value, or 0 if there is none.
func (h Histogram) Mean() float64 {
	sum, count := 0, 0
	for _, bin := range h {
		sum, count = sum+bin.Value*bin.Count, count+bin.Count
	}
	return float64(sum) / float64(max(count, 1))
}

// counter gathers a histogram. The zero value is ready to use.
type counter struct {
	small [256]int
	large map[int]int
}

func (c *counter) add(value int) {
	if value < len(c.small) {
		c.small[value]++
		return
	}
	if c.large == nil {
		c.large = map[int]int{}
	}
	c.large[value]++
}

func (c *counter) histogram() Histogram {
	h := Histogram{}
	for value, count := range c.small {
		if count > 0 {
			h = append(h, Bin{value, count})
		}
	}
	for _, value := range slices.Sorted(maps.Keys(c.large)) {
		h = append(h, Bin{value, c.large[value]})
	}
	return h
}
