using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Licensing;

public class ApprovalTests
{
    private static readonly string Library = Repository.PathOf("samples/antennas");

    [Fact]
    public async Task A_library_is_imported_matched_advised_and_approved_and_the_audit_repeats_the_grant()
    {
        await using var platform = await Deployment.StartAsync(separateProcesses: false);
        var api = platform.Api;

        // I/a stands 100 km due north of V/b and points at it. V/b's limit is −100.4 dBm, and 0 dBi would let in −79.5.
        var victim = Fitted(Make.Eastward("V", 0, 6700), "st3 65", 32.5);
        var interferer = Make.Link("I", Make.Station(100, 10, 6700, null), Make.Station(90, 10, null, null)) with
        {
            Status = LinkStatus.Licensed,
        };
        (await api.PostAsync("imports/links", new Study { Links = [victim, interferer] })).Expect(200);
        var byF699 = Assert.Single(await api.AlertsAsync());

        (await platform.AiemAsync("import", "--patterns", Library)).Expect(0);

        Assert.NotEqual(byF699.WorstMarginDb, Assert.Single(await api.AlertsAsync()).WorstMarginDb);
        Assert.Equal(["V"], (await api.ListAsync<Link>("pattern-users/ST3-65")).Select(link => link.Id));
        Assert.Equal(
            ["HP6-65"],
            (await api.ListAsync<CatalogEntry>("antennas?q=example%20hp665&frequencyMHz=6700")).Select(entry => entry.Id)
        );
        Assert.Empty(await api.ListAsync<CatalogEntry>("antennas?frequencyMHz=11000"));
        var swap = Assert.Single((await api.GetAsync("alerts/V/b/advice")).Expect(200).As<AntennaAdvice>().Swaps);
        Assert.Equal(("V/b", "UH8-65"), (swap.End, swap.Pattern));

        (await api.ApplyAsync(new() { Link = Fitted(victim, "UH8-65", 41.5) })).Expect(200);
        (await api.PutAsync("rules", new RuleSet { Antennas = new() { RequireApproval = true } })).Expect(200);
        Assert.Empty(await api.AlertsAsync());
        (await api.GetAsync("alerts/V/b/advice")).Refusal(404);
        Assert.All((await api.PostAsync("links/V/grant", new { reason = "Clear" })).Refusal(409).Causes!, cause =>
            Assert.Equal(CauseKind.Unapproved, cause.Kind)
        );

        var tried = await api.PostAsync("studies", new Study { Links = [victim] });
        Assert.Equal(2, tried.Expect(200).As<Report>().Findings.Count(finding => finding.Kind is "unapprovedAntenna"));

        (await api.PostAsync("patterns/ST3-65/approve", new { mask = "etsi-3", reason = "Tested" })).Refusal(409);
        Assert.Equal(
            ["mask"],
            (await api.PostAsync("patterns/UH8-65/approve", new { mask = "strict", reason = "Tested" })).Refusal(400).Errors!.Keys
        );
        Assert.Equal(
            "3",
            (await api.PostAsync("patterns/UH8-65/approve", new { mask = "etsi-3", reason = "Tested" }))
                .Expect(200)
                .As<Approval>()
                .Check.ClassReached
        );
        Assert.Equal(ExaminationOutcome.Clear, (await api.GetAsync("applications/V")).As<Application>().Examination.Outcome);
        (await api.PostAsync("links/V/grant", new { reason = "Clear" })).Expect(200);
        (await api.PostAsync("patterns/UH8-65/withdraw-approval", new { reason = "Recalled" })).Expect(200);

        Assert.Null((await api.GetAsync("antennas/UH8-65")).As<CatalogEntry>().Approval);
        Assert.Equal(
            [typeof(AntennaApproved), typeof(ApprovalWithdrawn)],
            (await api.ListAsync<FeedEvent>("feeds/approvals")).Select(happened => happened.GetType())
        );
        Assert.Equal(1, ((LinkChanged)(await api.ListAsync<FeedEvent>("feeds/links"))[^1]).Decision!.Inputs.Approvals);
        (await platform.AiemAsync("audit")).Expect(0);

        var broken = platform.Scratch.Write(
            "broken.adf",
            File.ReadAllText($"{Library}/UH8-65.adf").Replace("MDGAIN:,41.5", "MDGAIN:,high")
        );
        Assert.Contains(
            "broken.adf, line 9: the gain 'high'",
            (await api.UploadAsync("imports/patterns", broken)).Expect(400).Text.Replace("\\u0027", "'")
        );
    }

    private static Link Fitted(Link link, string model, double gainDbi) =>
        link with
        {
            A = link.A with
            {
                Antenna = new() { GainDbi = gainDbi, Model = model },
            },
            B = link.B with
            {
                Antenna = new() { GainDbi = gainDbi, Model = model },
            },
        };
}
