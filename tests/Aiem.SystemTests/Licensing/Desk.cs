using Aiem.SystemTests.Harness;
using Aiem.SystemTests.Routes;

namespace Aiem.SystemTests.Licensing;

/// <summary>The licensing calls, for links on one hop and on a channel that no other test uses. Any two of different licensees harm each other.</summary>
internal sealed class Desk(Api api)
{
    private readonly double channelMHz = SharedServer.OwnMHz();

    public Link Rival(string name) => Make.Eastward($"{name} {channelMHz}", 0, channelMHz, pattern: null) with { Licensee = name };

    public async Task<Link> FileAsync(Link link) => (await api.PostAsync("links", link)).Expect(201).As<Link>();

    public Task<Link> LicenseAsync(Link link) => FileAsync(link with { Status = LinkStatus.Licensed });

    public async Task<Link> ChangeAsync(Link link) => (await api.ApplyAsync(new() { Link = link })).As<Link>();

    public Task<Response> DecideAsync(Link link, string verb, object? body = null) =>
        api.PostAsync($"{Api.LinkRoute(link.Id)}/{verb}", body ?? new { reason = "As examined" });

    public Task<List<LinkHistoryEntry>> HistoryAsync(Link link) =>
        api.ListAsync<LinkHistoryEntry>($"{Api.LinkRoute(link.Id)}/history", pageSize: 2);

    public async Task<LinkStatus> StatusAsync(Link link) => (await api.GetAsync(Api.LinkRoute(link.Id))).As<Link>().Status;

    /// <summary>The applications of this desk, in the order of the queue.</summary>
    public async Task<List<(string? Licensee, ExaminationOutcome Outcome)>> QueueAsync() =>
        [
            .. (await api.ListAsync<Application>($"applications?{await api.AtLeastNowAsync()}", pageSize: 7))
                .Where(waiting => waiting.Link.Id.EndsWith($" {channelMHz}", StringComparison.Ordinal))
                .Select(waiting => (waiting.Link.Licensee, waiting.Examination.Outcome)),
        ];

    public async Task<Alert?> AlertAsync(Link link) => (await api.AlertsAsync()).Find(alert => alert.Victim == $"{link.Id}/b");
}
