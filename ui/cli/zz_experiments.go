package cli

func init() { commands = append(commands, newExperimentCommand) }
