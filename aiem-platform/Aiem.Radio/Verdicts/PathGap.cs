using Aiem.Radio.Hops;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Verdicts;

/// <summary>A case of some receiver that cannot be computed over the terrain.</summary>
public readonly record struct PathGap(Terminal Interferer, TerrainGap Lack);
