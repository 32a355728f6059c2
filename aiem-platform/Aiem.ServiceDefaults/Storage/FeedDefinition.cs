using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json.Serialization;

namespace Aiem.ServiceDefaults.Storage;

/// <summary>One ordered, hash-chained sequence of a service's events.</summary>
/// <param name="Published">Whether its events go on the bus. A service's private affairs do not.</param>
public sealed record FeedDefinition(string Name, IReadOnlyList<Type> Events, bool Published = true);

/// <summary>The name under which a private event is stored for ever. Public ones are named on <see cref="FeedEvent"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class StoredAsAttribute(string name) : Attribute
{
    public string Name => name;
}

public static class EventNames
{
    private static readonly ConcurrentDictionary<Type, string> Names = new(
        typeof(FeedEvent)
            .GetCustomAttributes<JsonDerivedTypeAttribute>()
            .Select(derived => KeyValuePair.Create(derived.DerivedType, (string)derived.TypeDiscriminator!))
    );

    public static string Of(Type eventType) =>
        Names.GetOrAdd(eventType, type =>
            type.GetCustomAttribute<StoredAsAttribute>()?.Name ?? throw new InvalidOperationException($"{type} has no stored name.")
        );
}
