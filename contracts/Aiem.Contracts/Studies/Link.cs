using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>A point-to-point radio link. Each end receives on the frequency that the other transmits.</summary>
public sealed record Link
{
    /// <summary>1 to 100 characters, with no slash.</summary>
    public required string Id { get; init; }

    public LinkStatus Status { get; init; } = LinkStatus.Proposed;

    public string? Licensee { get; init; }

    /// <summary>The call sign of the national register's licence that it belongs to. A later import of that licence updates it.</summary>
    public string? CallSign { get; init; }

    /// <summary>The id of the licensed link that this application would change. It is examined without that link, and its grant retires it.</summary>
    public string? Replaces { get; init; }

    /// <summary>When a server retires the licence, or lets the application lapse. An analysis of files takes no notice of it.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>Facts that no calculation needs, such as a file number.</summary>
    public IReadOnlyDictionary<string, string>? Notes { get; init; }

    public required Polarization Polarization { get; init; }

    public required double BandwidthMHz { get; init; }

    public required Station A { get; init; }

    public required Station B { get; init; }

    /// <summary>Whether the link takes part in analysis.</summary>
    [JsonIgnore]
    public bool IsActive => Status is LinkStatus.Proposed or LinkStatus.Licensed;

    /// <summary>
    /// Whether the two differ in something that a verdict can depend on. The licensee counts, since one licensee's links on one hop are
    /// excused from each other. The sites' names, the notes, the call sign and the expiry do not.
    /// </summary>
    public bool DiffersTechnicallyFrom(Link other)
    {
        return Technical(this) != Technical(other);

        static Link Technical(Link link) =>
            link with
            {
                Status = default,
                CallSign = null,
                ExpiresAt = null,
                Notes = null,
                A = link.A with { Site = null },
                B = link.B with { Site = null },
            };
    }
}
