using Aiem.Radio.Hops;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.WhatIf;

/// <summary>A standing sum that tried links add to.</summary>
/// <param name="Strongest">The tried transmitter that adds most.</param>
/// <param name="MinMarginDb">A quick bound: the sum keeps at least this margin.</param>
internal readonly record struct TouchedSum(SumKey Key, Terminal Strongest, double MinMarginDb);
