package preprocess

func knob(_ string, value int) int { return value }
