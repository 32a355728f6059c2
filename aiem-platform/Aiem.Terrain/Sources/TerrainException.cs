namespace Aiem.Terrain.Sources;

/// <summary>The terrain folder cannot be used, or has changed under a running program. No result may be drawn from it.</summary>
public sealed class TerrainException(string message, Exception? inner = null) : IOException(message, inner);
