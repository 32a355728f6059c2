namespace Aiem.PatternCatalog.Approving;

public static class CatalogEntries
{
    /// <summary>A pattern without its curves, and with its approval unless that is of an earlier version.</summary>
    public static CatalogEntry Of(PatternVersion latest, Approval? approval) =>
        new()
        {
            Id = latest.Pattern.Id,
            Version = latest.Version,
            Maker = latest.Pattern.Maker,
            Model = latest.Pattern.Model,
            LowMHz = latest.Pattern.LowMHz,
            HighMHz = latest.Pattern.HighMHz,
            FrequencyMHz = latest.Pattern.FrequencyMHz,
            GainDbi = latest.Pattern.GainDbi,
            DiameterM = latest.Pattern.DiameterM,
            Cuts = [.. latest.Pattern.Curves.Named().Select(cut => cut.Name)],
            Approval = approval?.Version == latest.Version ? approval : null,
        };
}
