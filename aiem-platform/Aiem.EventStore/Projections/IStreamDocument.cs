namespace Aiem.EventStore.Projections;

/// <summary>A document whose id is its stream's.</summary>
public interface IStreamDocument
{
    string Id { get; }
}
