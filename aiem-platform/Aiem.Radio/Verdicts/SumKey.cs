using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Radio.Verdicts;

/// <summary>One of a receiver's aggregates.</summary>
public readonly record struct SumKey(Terminal Victim, AggregateGroup Group);
