using Aiem.Radio.Hops;

namespace Aiem.Radio.Methods;

/// <summary>What a method may look at to say why an end cannot be judged.</summary>
/// <param name="Hops">In order of id.</param>
/// <param name="FallbackPatternId">The pattern of the catalog that the rules give to antennas with none, if they name one.</param>
public readonly record struct NetworkFacts(IReadOnlyList<Hop> Hops, TowerIndex Towers, string? FallbackPatternId);
