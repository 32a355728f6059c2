namespace Aiem.Radio.Methods;

/// <summary>How the two stations of a case stand to each other.</summary>
public readonly record struct PairGeometry(CaseKind Kind, double DistanceKm, Facing Facing);
