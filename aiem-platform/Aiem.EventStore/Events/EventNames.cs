using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json.Serialization;

namespace Aiem.EventStore.Events;

/// <summary>The names under which events are stored, which never change.</summary>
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
