namespace Aiem.Contracts;

/// <summary>The names of the feeds.</summary>
public static class Feeds
{
    public const string Links = "links";
    public const string Paths = "paths";
    public const string Patterns = "patterns";
    public const string Approvals = "approvals";
    public const string Rules = "rules";
    public const string Terrain = "terrain";
    public const string Alerts = "alerts";
    public const string Acknowledgements = "acknowledgements";
    public const string Plans = "plans";
}
