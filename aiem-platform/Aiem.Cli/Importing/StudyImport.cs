using System.Net;
using Aiem.Cli.Client;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Importing;

/// <summary>
/// Sends a study's channels, patterns, rules and links to the services that own them. Each stores its part whole or not at all,
/// and all are asked before any stores, so that a refusal leaves nothing behind.
/// </summary>
internal sealed class StudyImport(AiemClient client, Study study)
{
    // The ETag of rules that nobody has stored yet.
    private const string NeverSet = "\"0\"";

    public string Prefix { get; init; } = "";

    public bool Replace { get; init; }

    /// <summary>Told what the import is doing.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>Returns once the alerts reflect the import.</summary>
    public async Task<ImportOutcome> RunAsync(CancellationToken cancel)
    {
        var caller = await client.GetAsync<Identity>("me", cancel);
        if (caller.Body.Role is Role.Applicant)
        {
            return await FileApplicationsAsync(cancel);
        }

        var storedRules = await client.GetAsync<RuleSet>("rules", cancel);
        var rulesDiffer = study.Rules is not null && !AiemJson.SameContent(study.Rules, storedRules.Body);
        var setsRules = rulesDiffer || (study.Rules is not null && storedRules.ETag is NeverSet);
        var rulesConflict = rulesDiffer && storedRules.ETag is not NeverSet && !Replace;
        var changesPatternsOrRules = await CheckAsync(rulesConflict, setsRules, cancel);

        await SendChannelsAsync(cancel);

        // Without the hold, old links would for a moment be judged by new patterns and rules, and alerts would come and go.
        Progress?.Invoke("Storing");
        ImportResult? patterns;
        ImportResult? links;
        using (await HoldEngineIfAsync(changesPatternsOrRules, cancel))
        {
            patterns = await SendPatternsAsync(dryRun: false, cancel);
            if (setsRules)
            {
                await client.SendAsync<RuleSet>(HttpMethod.Put, "rules", study.Rules!, cancel, ifMatch: storedRules.ETag);
            }

            links = await SendLinksAsync(dryRun: false, cancel);
        }

        Progress?.Invoke("Waiting for the alerts");
        var atLeast = AiemClient.AtLeast(await client.LatestInputsAsync(cancel));
        var status = await client.GetAsync<EngineStatus>($"engine?{atLeast}", cancel);
        var alerts = await client.GetAsync<AlertPage>($"alerts?limit=1&{atLeast}", cancel);
        return new(links, patterns, study.Rules is null ? null : rulesDiffer, status.Body.OpenAlerts, alerts.Body.NotEvaluated);
    }

    private async Task<ImportOutcome> FileApplicationsAsync(CancellationToken cancel)
    {
        var links = await SendLinksAsync(dryRun: false, cancel)
            ?? throw new CommandException("An applicant can import only links, and there are none.");
        if (study.Patterns.Count > 0 || study.Rules is not null || study.Channels.Count > 0)
        {
            const string Warning = "Only the links were sent: an applicant cannot store patterns, rules or channels.";
            links = links with { Warnings = [.. links.Warnings, Warning] };
        }

        return new(links, Patterns: null, RulesChanged: null, OpenAlerts: null, NotEvaluated: null);
    }

    private async Task<IDisposable?> HoldEngineIfAsync(bool isNeeded, CancellationToken cancel)
    {
        if (!isNeeded)
        {
            return null;
        }

        return await client.HoldEngineAsync(cancel);
    }

    /// <returns>Whether patterns or rules are to be stored.</returns>
    private async Task<bool> CheckAsync(bool rulesConflict, bool setsRules, CancellationToken cancel)
    {
        Progress?.Invoke("Checking");
        List<string> conflicts = rulesConflict ? ["The server's rules differ from these."] : [];
        var patterns = await CollectConflictsAsync(SendPatternsAsync(dryRun: true, cancel), conflicts);

        // If nothing else is to be stored, the links' own import is check enough.
        var changesPatternsOrRules = setsRules || patterns?.Added + patterns?.Changed > 0;
        if (changesPatternsOrRules || study.Channels.Count > 0 || conflicts.Count > 0)
        {
            await CollectConflictsAsync(SendLinksAsync(dryRun: true, cancel), conflicts);
        }

        if (conflicts.Count > 0)
        {
            throw new ImportConflictException(conflicts);
        }

        return changesPatternsOrRules;
    }

    private static async Task<ImportResult?> CollectConflictsAsync(Task<ImportResult?> dryRun, List<string> conflicts)
    {
        try
        {
            return await dryRun;
        }
        catch (ImportConflictException conflict)
        {
            conflicts.AddRange(conflict.Conflicts);
            return null;
        }
    }

    /// <summary>They join those of earlier imports, so that nothing stored is overwritten unasked.</summary>
    private async Task SendChannelsAsync(CancellationToken cancel)
    {
        const string Route = $"channel-plans/{ChannelPlan.ImportedName}";
        if (study.Channels.Count == 0)
        {
            return;
        }

        ApiResponse<ChannelPlan>? stored = null;
        try
        {
            if (!Replace)
            {
                stored = await client.GetAsync<ChannelPlan>(Route, cancel);
            }
        }
        catch (ServerException refusal) when (refusal.Status is HttpStatusCode.NotFound)
        {
            // These are the first.
        }

        var plan = new ChannelPlan
        {
            Name = ChannelPlan.ImportedName,
            Description = "The channels of the imported studies.",
            Channels = [.. (stored?.Body.Channels ?? []).Union(study.Channels)],
        };
        await client.SendAsync<ChannelPlan>(HttpMethod.Put, Route, plan, cancel, ifMatch: stored?.ETag);
    }

    private async Task<ImportResult?> SendPatternsAsync(bool dryRun, CancellationToken cancel)
    {
        if (study.Patterns.Count == 0)
        {
            return null;
        }

        return await SendAsync("patterns?", new Study { Patterns = study.Patterns }, dryRun, cancel);
    }

    private async Task<ImportResult?> SendLinksAsync(bool dryRun, CancellationToken cancel)
    {
        if (study.Links.Count == 0 && study.Licences is null)
        {
            return null;
        }

        var part = new Study { Links = study.Links, Licences = study.Licences };
        return await SendAsync($"links?prefix={Uri.EscapeDataString(Prefix)}&", part, dryRun, cancel);
    }

    private async Task<ImportResult> SendAsync(string route, Study part, bool dryRun, CancellationToken cancel)
    {
        try
        {
            var response = await client.SendAsync<ImportResult>(
                HttpMethod.Post,
                $"imports/{route}replace={Replace}&dryRun={dryRun}",
                part,
                cancel
            );
            return response.Body;
        }
        catch (ServerException refusal) when (refusal.Status is HttpStatusCode.Conflict)
        {
            throw new ImportConflictException(refusal.Errors);
        }
    }
}
