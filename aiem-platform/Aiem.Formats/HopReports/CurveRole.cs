namespace Aiem.Formats.HopReports;

public enum CurveRole
{
    /// <summary>With the bulge of the median k.</summary>
    Ground,

    /// <summary>With any obstacles, and the bulge of some k.</summary>
    Crest,
    Ray,
    FresnelEdge,
}
