using Aiem.EventStore.Projections;

namespace Aiem.LinkRegistry.Importing;

/// <summary>The paths of a licence that yield no link, as its stream leaves them.</summary>
public sealed record UnusablePaths(string Id, IReadOnlyList<NotEvaluated> Paths) : IStreamDocument
{
    /// <summary>A link's id has no slash, so this stream is never a link's.</summary>
    public static string StreamOf(string callSign) => $"licence/{callSign}";
}
