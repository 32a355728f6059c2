using Aiem.EventStore.Projections;

namespace Aiem.Gateway.Keys;

public sealed record AccessKey(string Id, string Name, Role Role, string Digest, string? Licensee = null, DateTimeOffset? RevokedAt = null)
    : IStreamDocument
{
    public static AccessKey Of(string id, KeyIssued issued) => new(id, issued.Name, issued.Role, issued.Digest, issued.Licensee);

    public KeyDescription Describe() =>
        new()
        {
            Id = Id,
            Name = Name,
            Role = Role,
            Licensee = Licensee,
            RevokedAt = RevokedAt,
        };
}
