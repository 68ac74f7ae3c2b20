package gen

func init() { families = append(families, mixed) }
