namespace Aiem.Input.Files;

/// <summary>A file cannot be read any further. The message is the cause, as the end of a sentence.</summary>
public sealed class UnreadableFileException(string cause, Exception? inner = null) : Exception(cause, inner);
