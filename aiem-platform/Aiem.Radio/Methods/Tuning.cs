namespace Aiem.Radio.Methods;

/// <param name="LossDb">The rejection, and the share of the path loss that goes by frequency.</param>
public readonly record struct Tuning(double LossDb, double LimitDbm)
{
    /// <summary>The highest path level that does no harm.</summary>
    public double AllowedDbm => LimitDbm + LossDb;
}
