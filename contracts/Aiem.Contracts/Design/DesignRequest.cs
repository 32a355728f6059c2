namespace Aiem.Contracts;

/// <summary>Asks for the worksheet of a link.</summary>
public sealed record DesignRequest
{
    /// <summary>The id of a link in the register. Either this or the next is given.</summary>
    public string? LinkId { get; init; }

    /// <summary>It stands in for any link of its id, and for the one that it replaces.</summary>
    public Link? Link { get; init; }

    /// <summary>These win over the rule set's.</summary>
    public DesignSettings? Settings { get; init; }
}
