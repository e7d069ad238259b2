"""The command line: options and commands, with no logic of their own."""
