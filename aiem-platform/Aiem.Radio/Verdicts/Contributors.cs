namespace Aiem.Radio.Verdicts;

/// <summary>The transmitters that are named for a harmful sum.</summary>
/// <param name="Names">The strongest first.</param>
/// <param name="WeakestMw">The power of the last of them.</param>
/// <param name="RunnerUpMw">The power of the strongest transmitter that is not named.</param>
internal readonly record struct Contributors(string[] Names, double WeakestMw, double RunnerUpMw);
