namespace Aiem.Terrain.Sources;

/// <summary>One file cannot be used. The message is the cause, as the end of a sentence.</summary>
internal sealed class BadTileException(string cause, Exception? inner = null) : Exception(cause, inner);
