using Aiem.EventStore.Projections;

namespace Aiem.Gateway.Keys;

public sealed record AccessKey(string Id, string Name, Role Role, string Digest, string? Licensee = null, DateTimeOffset? RevokedAt = null)
    : IStreamDocument
{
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
