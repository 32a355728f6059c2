using Aiem.EventStore.Projections;

namespace Aiem.PatternCatalog.Approving;

/// <summary>A pattern's latest approval, unless that was withdrawn. It may be of an earlier version.</summary>
public sealed record StoredApproval(string Id, Approval Approval) : IStreamDocument
{
    public static Type[] Events => [typeof(AntennaApproved), typeof(ApprovalWithdrawn)];

    /// <summary>A pattern's id has no slash, so this stream is no pattern's.</summary>
    public static string StreamOf(string patternId) => $"approval/{patternId}";

    /// <summary>Null if the pattern has none.</summary>
    public static async Task<Approval?> FindAsync(IQuerySession session, string patternId, CancellationToken cancel)
    {
        var stored = await session.LoadAsync<StoredApproval>(StreamOf(patternId), cancel);
        return stored?.Approval;
    }
}
