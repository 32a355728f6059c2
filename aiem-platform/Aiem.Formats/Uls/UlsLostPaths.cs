namespace Aiem.Formats.Uls;

/// <summary>Finds the paths of active licences that other tables name and PA lacks, as it does when it has been cut short.</summary>
internal sealed class UlsLostPaths
{
    private readonly HashSet<(long Licence, string Number)> filed = [];
    private readonly HashSet<long> licencesWithPaths = [];

    public HashSet<(long Licence, string Number)> Found { get; } = [];

    /// <summary>Whether any row is of a kind that only a licence with paths has.</summary>
    public bool ExpectsPaths { get; private set; }

    /// <summary>A row of PA, of whatever type. All of them come before any other table's rows.</summary>
    public void AddPathRow(long licence, string number)
    {
        filed.Add((licence, number));
        licencesWithPaths.Add(licence);
    }

    public void AddOtherRow(string table, long licence, UlsHeader header, UlsRow row)
    {
        var number = table switch
        {
            "AN" => row.Text(33),
            // The FCC leaves the segments of a deleted path behind, so they tell only of a licence that has no path at all.
            "SG" when !licencesWithPaths.Contains(licence) => row.Text(7),
            _ => null,
        };
        if (number is not null && !filed.Contains((licence, number)))
        {
            Found.Add((licence, number));
        }

        ExpectsPaths |= number is not null || (table is "FR" && !header.IsRegistration);
    }
}
