package cli

func init() { commands = append(commands, newExportCommand, newPlayCommand) }
