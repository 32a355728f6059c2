using Aiem.Licensing.Registers;

namespace Aiem.Planner.Registers;

/// <summary>What has happened since some positions.</summary>
/// <param name="LinkEvents">Oldest first.</param>
/// <param name="Batch">The net effect of these, and of the events about patterns and rules.</param>
/// <param name="Inputs">The positions after them.</param>
public sealed record RegisterChanges(IReadOnlyList<FeedEvent> LinkEvents, InputBatch Batch, InputPositions Inputs);
