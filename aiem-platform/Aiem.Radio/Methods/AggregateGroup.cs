namespace Aiem.Radio.Methods;

/// <summary>Tells a receiver's sums apart. A method with one sum for each receiver leaves both parts empty.</summary>
public readonly record struct AggregateGroup(double? FrequencyMHz, Polarization? Polarization)
{
    public static AggregateGroup Of(AggregateResult sum) => new(sum.FrequencyMHz, sum.Polarization);
}
