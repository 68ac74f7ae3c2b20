package rich

// Merged joins the neighbouring spans of one role, and the blanks that [Line.Wrap] has put between them.
func (l Line) Merged() (merged Line) {
	for _, span := range l {
		if last := len(merged) - 1; last >= 0 && (merged[last].Role == span.Role || span == Span{" ", Plain}) {
			merged[last].Text += span.Text
		} else {
			merged = append(merged, span)
		}
	}
	return merged
}
