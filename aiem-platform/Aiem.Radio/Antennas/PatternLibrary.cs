using System.Collections.Immutable;

namespace Aiem.Radio.Antennas;

/// <summary>The patterns of a catalog, by id and by model. It is immutable.</summary>
public sealed class PatternLibrary
{
    private readonly ImmutableDictionary<string, RadiationPattern> byId;
    private readonly ImmutableDictionary<string, RadiationPattern> byModel;

    private PatternLibrary(ImmutableDictionary<string, RadiationPattern> byId, ImmutableDictionary<string, RadiationPattern> byModel)
    {
        this.byId = byId;
        this.byModel = byModel;
    }

    public static PatternLibrary Empty { get; } = new([], []);

    public IEnumerable<RadiationPattern> All => byId.Values;

    /// <summary>The keys of the names under which a model finds it.</summary>
    public static IEnumerable<string> KeysOf(Pattern pattern) =>
        new[] { pattern.Id, pattern.Model }.OfType<string>().Select(ModelNames.KeyOf).Where(key => key.Length > 0).Distinct();

    public RadiationPattern? Find(string id) => byId.GetValueOrDefault(id);

    public RadiationPattern? Match(string? model) =>
        model is null || byModel.IsEmpty ? null : byModel.GetValueOrDefault(ModelNames.KeyOf(model));

    /// <summary>Of two with one id, the later holds.</summary>
    public PatternLibrary With(IReadOnlyCollection<Pattern> changed)
    {
        var ids = byId.ToBuilder();
        var models = byModel.ToBuilder();
        foreach (var pattern in changed)
        {
            var before = ids.GetValueOrDefault(pattern.Id)?.Sources ?? [];
            ids[pattern.Id] = new RadiationPattern(pattern);
            var touchedKeys = before.Append(pattern).SelectMany(KeysOf).Distinct();
            foreach (var key in touchedKeys)
            {
                var sharing = models.GetValueOrDefault(key)?.Sources.Where(other => other.Id != pattern.Id).ToList() ?? [];
                if (KeysOf(pattern).Contains(key))
                {
                    sharing.Add(pattern);
                }

                models.Remove(key);
                if (sharing.Count == 1)
                {
                    models.Add(key, ids[sharing[0].Id]);
                }
                else if (sharing.Count > 1)
                {
                    models.Add(key, new RadiationPattern(sharing.OrderBy(other => other.Id, StringComparer.Ordinal).ToArray()));
                }
            }
        }

        return new(ids.ToImmutable(), models.ToImmutable());
    }
}
