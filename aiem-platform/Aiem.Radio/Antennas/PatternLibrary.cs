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
            var own = new RadiationPattern(pattern);
            ids[pattern.Id] = own;
            foreach (var key in before.Append(pattern).SelectMany(KeysOf).Distinct())
            {
                var others = models.GetValueOrDefault(key)?.Sources.Where(other => other.Id != pattern.Id) ?? [];
                Pattern[] sharing =
                [
                    .. others.Concat(KeysOf(pattern).Contains(key) ? [pattern] : []).OrderBy(other => other.Id, StringComparer.Ordinal),
                ];
                models.Remove(key);
                models.AddRange(sharing is [] ? [] : [new(key, sharing is [var only] ? ids[only.Id] : new(sharing))]);
            }
        }

        return new(ids.ToImmutable(), models.ToImmutable());
    }
}
