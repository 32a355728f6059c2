using Aiem.SystemTests.Harness;
using Aiem.SystemTests.Routes;
using UglyToad.PdfPig;

namespace Aiem.SystemTests.Licensing;

[Collection(typeof(SharedServer))]
public class CertificateTests(OneProcess platform)
{
    private readonly Desk desk = new(platform.Api);

    [Fact]
    public async Task A_certificate_has_the_parties_the_stations_the_verdict_and_the_hash_in_either_language()
    {
        var link = desk.Rival("Señales (Łódź) \\ <b>");
        link = await desk.FileAsync(
            link with
            {
                Id = "certified \"ñ\"",
                A = link.A with { Site = "Peñarol" },
                B = link.B with { Site = "Cerro" },
            }
        );
        Assert.Contains("is proposed", (await platform.Api.GetAsync($"{Api.LinkRoute(link.Id)}/certificate")).Refusal(409).Detail);
        (await desk.DecideAsync(link, "grant", new { reason = "Resolution 7", expiresAt = "2999-12-31" })).Expect(200);
        var hash = (await desk.HistoryAsync(link))[^1].Hash;

        var (english, spanish) = (await TextAsync(link), await TextAsync(link, ("Accept-Language", "fr, es-UY;q=0.8, en;q=0.5")));

        string[] inBoth =
        [
            link.Id,
            link.Licensee!,
            "Peñarol",
            "Cerro",
            $"{link.A.TxFrequencyMHz} MHz",
            "70 dBm",
            "2999-12-31",
            "Resolution 7",
            "admin",
            hash,
        ];
        Assert.All([.. inBoth, "No harmful interference", "90.00°", "270.00°", "10.000 km"], part => Assert.Contains(part, english));
        Assert.All([.. inBoth, "No se halló interferencia", "10,000 km"], part => Assert.Contains(part, spanish));
        Assert.Equal(["lang"], (await platform.Api.GetAsync($"{Api.LinkRoute(link.Id)}/certificate?lang=fr")).Refusal(400).Errors!.Keys);
    }

    [Fact]
    public async Task A_certificate_never_claims_more_than_was_examined()
    {
        var recorded = await desk.LicenseAsync(desk.Rival("Recorded"));
        var waived = await desk.FileAsync(desk.Rival("Waived"));
        var longReason = string.Join(' ', Enumerable.Range(1, 900));
        waived = (await desk.DecideAsync(waived, "grant", new { waiver = longReason })).As<Link>();
        await desk.ChangeAsync(waived with { CallSign = "CX1" });

        var text = await TextAsync(waived);
        Assert.Contains("Not examined", await TextAsync(recorded));
        Assert.All(["Harmful interference was found", $"{recorded.Id}/b, from {waived.Id}/a", "899 900", "CX1", "2 / "], part =>
            Assert.Contains(part, text)
        );

        await desk.ChangeAsync(waived with { BandwidthMHz = 56 });
        Assert.Contains("Not examined", await TextAsync(waived));
    }

    private async Task<string> TextAsync(Link link, params (string, string)[] headers)
    {
        var answer = (await platform.Api.GetAsync($"{Api.LinkRoute(link.Id)}/certificate", headers)).Expect(200);
        Assert.Equal("application/pdf", answer.Headers["Content-Type"]);
        using var pdf = PdfDocument.Open(answer.Bytes);
        return string.Join(' ', pdf.GetPages().Select(page => page.Text));
    }
}
