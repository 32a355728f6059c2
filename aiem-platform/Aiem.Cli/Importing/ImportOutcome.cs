namespace Aiem.Cli.Importing;

/// <summary>What an import did. A part that the study did not have is null, and so are the alerts for a role that may not read them.</summary>
internal sealed record ImportOutcome(ImportResult? Links, ImportResult? Patterns, bool? RulesChanged, int? OpenAlerts, int? NotEvaluated);
