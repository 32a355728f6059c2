namespace Aiem.Radio.WhatIf;

/// <param name="Culprit">The transmitter most to blame.</param>
public sealed record WorstMargin(string Victim, string Culprit, double MarginDb);
