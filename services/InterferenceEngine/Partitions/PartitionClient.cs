using Aiem.Radio.Spectrum;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>The engine's side of one partition. It calls the partition, and keeps the results of its range.</summary>
public sealed class PartitionClient(string name, FrequencyRange range, ServiceClient serviceClient, ILogger logger)
{
    // Only a timeout tells of a machine that has vanished. A partition that is merely slow works on, and answers the repeated call.
    private static readonly TimeSpan AdvanceTimeout = TimeSpan.FromMinutes(1);

    // The first call makes the partition start from nothing, and so does each repeat of it.
    private static readonly TimeSpan FirstAdvanceTimeout = TimeSpan.FromMinutes(10);

    private readonly RetryLoop retry = new($"Judging in {name}", logger);
    private InputPositions? reached;

    public string Name => name;

    public bool IsAway => retry.IsFailing;

    /// <summary>By victim.</summary>
    public Dictionary<string, Alert> Alerts { get; } = [];

    public long PairsComputed { get; private set; }

    public RangeGaps Gaps { get; private set; } = new([], []);

    /// <returns>The receivers whose alerts may have changed.</returns>
    public async Task<HashSet<string>> AdvanceAsync(InputPositions to, RuleSet rules, string? terrainDigest, CancellationToken cancel)
    {
        var request = new AdvanceRequest(reached, to, range, rules, terrainDigest);
        var response = await CallUntilAnsweredAsync(request, cancel);

        // A whole answer replaces every alert of the range.
        IEnumerable<string> outdated = response.IsWhole ? Alerts.Keys : response.Clean;
        var affected = outdated.ToHashSet();
        foreach (var victim in affected)
        {
            Alerts.Remove(victim);
        }

        foreach (var alert in response.Alerts)
        {
            Alerts[alert.Victim] = alert;
            affected.Add(alert.Victim);
        }

        reached = to;
        PairsComputed += response.Pairs;
        Gaps = response.Gaps ?? Gaps;
        return affected;
    }

    private async Task<AdvanceResponse> CallUntilAnsweredAsync(AdvanceRequest request, CancellationToken cancel)
    {
        var timeout = request.From is null ? FirstAdvanceTimeout : AdvanceTimeout;
        AdvanceResponse? response = null;
        await retry.RunAsync(CallAsync, cancel);

        // The retry loop also returns when the service stops.
        cancel.ThrowIfCancellationRequested();
        retry.Succeeded();
        return response!;

        async Task CallAsync(RetryLoop attempt, CancellationToken stopping)
        {
            response = await serviceClient.AskAsync<AdvanceResponse>(name, AdvanceRequest.Route, request, timeout, stopping);
        }
    }
}
