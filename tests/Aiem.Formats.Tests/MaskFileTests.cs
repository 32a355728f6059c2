using Aiem.Formats.Patterns;
using Aiem.Input.Problems;
using static Aiem.Formats.Tests.PatternSamples;

namespace Aiem.Formats.Tests;

public class MaskFileTests
{
    [Theory]
    [InlineData("""{"name": "ours", "isRelative": true, "curves": {"co": [[5, -25], [180, -55]]}}""")]
    [InlineData("angle;attenuation\n5;25\n180;55")]
    public void A_regulators_mask_starts_where_its_file_does(string text)
    {
        var mask = MaskFile.Read(Read.Text("ours.txt", text), new())!;

        Assert.Equal(("ours", true), (mask.Name, mask.IsRelative));
        Assert.Equal(Points(5, -25, 180, -55), mask.Curves.Co);
        Assert.Null(MaskFile.Read(Read.Text("pattern.csv", Table), new()));
    }

    [Theory]
    [InlineData("""{"isRelative": true, "curves": {"co": [[5, 25], [180, 55]]}}""")]
    [InlineData("angle,attenuation\n5,-25\n180,-55")]
    public void A_mask_with_the_wrong_sign_is_refused(string text)
    {
        var log = new InputLog();

        MaskFile.Read(Read.Text("ours", text), log);

        Assert.Contains("it allows more than the antenna's gain", Assert.Throws<InputException>(log.ThrowIfRefused).Message);
    }
}
