using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.Formats.Tests;

public class TimeAndChangeTests
{
    [Theory]
    [InlineData("2027-03-04", "2027-03-04T00:00:00Z")]
    [InlineData("2027-03-04 05:06", "2027-03-04T05:06:00Z")]
    [InlineData("2027-03-04T05:06:07.25-03:00", "2027-03-04T08:06:07.25Z")]
    [InlineData("2027-03-04t05:06:07z", "2027-03-04T05:06:07Z")]
    [InlineData("2027-03-04T00:30:00+0100", "2027-03-03T23:30:00Z")]
    [InlineData("2027-03-04T05:06:07.123456000Z", "2027-03-04T05:06:07.123456Z")]
    [InlineData("03/04/2027", null)]
    [InlineData("2027-02-29", null)]
    [InlineData("2027-03-04T05", null)]
    [InlineData("2027-03-04\n", null)]
    [InlineData("0001-01-01T00:00+14:00", null)]
    [InlineData("12:00", null)]
    public void A_time_is_read_in_ISO_8601_alone(string text, string? expected) =>
        Assert.Equal(expected, Instants.Parse(text) is { } instant ? Instants.Format(instant) : null);

    [Fact]
    public void Changes_are_told_field_by_field()
    {
        var before = Make.Eastward("L", 0) with { Licensee = "Old" };
        var after = before with
        {
            Licensee = null,
            A = before.A.With(antenna => antenna with { GainDbi = 41 }),
            B = before.B with { Receiver = new() { NoiseFigureDb = 4 } },
        };

        Assert.Equal(
            """[{"field":"licensee","before":"Old"},{"field":"a.antenna.gainDbi","before":40,"after":41},{"field":"b.receiver.noiseFigureDb","after":4}]""",
            Make.Json(FieldChanges.Between(before, after))
        );
    }
}
