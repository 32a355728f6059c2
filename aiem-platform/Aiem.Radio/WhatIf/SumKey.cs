using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Radio.WhatIf;

/// <summary>One of a receiver's aggregates.</summary>
public readonly record struct SumKey(Terminal Victim, AggregateGroup Group);
