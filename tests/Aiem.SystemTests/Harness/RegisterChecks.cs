namespace Aiem.SystemTests.Harness;

/// <summary>What must hold of a running platform, whatever has been done to it.</summary>
public static class RegisterChecks
{
    public static async Task LoadAsync(this Deployment platform, Study study) =>
        (await platform.AiemAsync("import", platform.Scratch.WriteJson("load.json", study), "--replace")).Expect(0);

    /// <summary>Makes a change through the route that a user would take for it.</summary>
    public static async Task<Response> ApplyAsync(this Api api, RegisterChange change)
    {
        var response = await (
            change switch
            {
                { Rules: { } rules } => api.PutAsync("rules", rules),
                { Pattern: { } pattern } => api.PutAsync($"patterns/{pattern.Id}", pattern),
                { Link: { IsActive: false } link } => api.PostAsync(
                    $"links/{link.Id}/{(link.Status is LinkStatus.Retired ? "retire" : "reject")}",
                    new { reason = "Test" }
                ),
                _ => AddOrChangeAsync(change.Link!),
            }
        );
        Assert.True((int)response.Status is 200 or 201, response.Text);
        return response;

        async Task<Response> AddOrChangeAsync(Link link)
        {
            var stored = await api.GetAsync($"links/{link.Id}");
            if (stored.Status is System.Net.HttpStatusCode.OK)
            {
                return await api.PutAsync($"links/{link.Id}", link, ("If-Match", stored.ETag));
            }

            return await api.PostAsync("links", link);
        }
    }

    /// <summary>The open alerts, and what is not evaluated, equal what <c>aiem analyze</c> says of the same study.</summary>
    public static async Task<List<Alert>> AssertAlertsEqualAnalysisAsync(this Api api, Study study, params string[] options)
    {
        var alerts = await api.AlertsAsync();
        var report = await Programs.AnalyzeAsync(study, options);
        var cases = report.Cases.ToLookup(found => found.Victim);
        var sums = report.Aggregates.ToLookup(sum => sum.Victim);

        Assert.Equal(
            report
                .Receivers.Where(receiver => receiver.Interfered)
                .Select(receiver =>
                    Make.Json(
                        new object?[]
                        {
                            receiver.Victim,
                            receiver.WorstMarginDb,
                            receiver.Culprits,
                            cases[receiver.Victim].OrderBy(found => found.MarginDb).Take(Alert.MostCauses),
                            sums[receiver.Victim],
                        }
                    )
                ),
            alerts.Select(alert =>
                Make.Json(new object[] { alert.Victim, alert.WorstMarginDb, alert.Culprits, alert.Causes, alert.Aggregates })
            )
        );
        Assert.Equal(report.NotEvaluated, await api.ListAsync<NotEvaluated>("not-evaluated"));
        return alerts;
    }

    /// <summary>Played from its start, the alert feed raises each alert once, tells only news, and ends at the open alerts.</summary>
    public static async Task<List<FeedEvent>> AssertAlertFeedIsSoundAsync(this Api api)
    {
        var alerts = await api.AlertsAsync();
        var feed = await api.ListAsync<FeedEvent>("feeds/alerts");
        SortedDictionary<string, string> open = new(StringComparer.Ordinal);
        foreach (var happened in feed)
        {
            Assert.True(
                happened switch
                {
                    InterferenceDetected detected => open.TryAdd(detected.Victim, Gist(detected.Alert)),
                    InterferenceChanged changed => TryChange(changed.Victim, Gist(changed.Alert)),
                    _ => open.Remove(((InterferenceCleared)happened).Victim),
                },
                $"This is no news: {Make.Json(happened)}"
            );
        }

        Assert.Equal(Enumerable.Range(1, feed.Count), feed.Select(happened => (int)happened.Position));
        Assert.Equal(alerts.Select(Gist), open.Values);
        return feed;

        bool TryChange(string victim, string gist)
        {
            var differs = open[victim] != gist;
            open[victim] = gist;
            return differs;
        }

        static string Gist(Alert alert) =>
            $"{alert.Victim} {Math.Round(alert.WorstMarginDb, 2) + 0.0} {alert.RaisedAt:O} {string.Join(' ', alert.Culprits.Order())}";
    }
}
