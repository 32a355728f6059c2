namespace Aiem.Terrain;

/// <summary>The terrain folder cannot be used, or has changed under a running program. No result may be drawn from it.</summary>
public sealed class TerrainException(string message, Exception? inner = null) : IOException(message, inner);

/// <summary>One file cannot be used. The message is the cause, as the end of a sentence.</summary>
internal sealed class BadTileException(string cause, Exception? inner = null) : Exception(cause, inner);
