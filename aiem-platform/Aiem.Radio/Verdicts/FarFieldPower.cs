using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Radio.Verdicts;

/// <summary>What one transmitter adds to one of a receiver's sums.</summary>
internal readonly record struct FarFieldPower(Terminal Interferer, AggregateGroup Group, double PowerMw);
