namespace Aiem.Radio.Propagation;

/// <summary>A model does not cover what it was given. The message says why.</summary>
public sealed class OutOfRangeException(string cause) : Exception(cause);
