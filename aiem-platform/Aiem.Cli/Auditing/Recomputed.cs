namespace Aiem.Cli.Auditing;

internal sealed record Recomputed(int Grants, int Waivers, int Alerts);
