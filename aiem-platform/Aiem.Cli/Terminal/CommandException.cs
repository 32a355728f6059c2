namespace Aiem.Cli.Terminal;

/// <summary>A command cannot go on. The message says why, in plain sentences.</summary>
internal class CommandException(string message) : Exception(message);
