namespace Aiem.EventStore.Events;

/// <summary>The name under which a private event is stored for ever. Public ones are named on <see cref="FeedEvent"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class StoredAsAttribute(string name) : Attribute
{
    public string Name => name;
}
