package cli

func init() {
	commands = append(commands, newCheckCommand, newGenCommand, newBenchCommand, newSamplesCommand)
}
