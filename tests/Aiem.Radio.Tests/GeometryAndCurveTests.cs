using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;

namespace Aiem.Radio.Tests;

public class GeometryAndCurveTests
{
    [Theory]
    [InlineData(0, 0, 1, 0, 1, 0)]
    [InlineData(0.5, 10, -0.5, 10, 1, 180)]
    [InlineData(0, 179.5, 0, -179.5, 1, 90)]
    [InlineData(0, 0.5, 0, -0.5, 1, 270)]
    [InlineData(89, 0, 89, 180, 2, 0)]
    [InlineData(0, 0, 45, 90, 90, 45)]
    public void Distance_and_bearing_follow_the_great_circle(
        double fromLatitude,
        double fromLongitude,
        double toLatitude,
        double toLongitude,
        double arcDeg,
        double bearingDeg
    )
    {
        var (from, to) = (new Place(fromLatitude, fromLongitude), new Place(toLatitude, toLongitude));

        Assert.Equal(arcDeg * Make.KmPerDeg, from.DistanceKmTo(to), 1e-6);
        Assert.Equal(bearingDeg, Angles.OffAxisDeg(0, from.BearingDegTo(to)), 1e-6);
    }

    [Fact]
    public void The_antipode_is_half_the_circumference_away() =>
        Assert.Equal(180 * Make.KmPerDeg, new Place(30, 40).DistanceKmTo(new Place(-30, -140)), 1e-6);

    [Theory]
    [InlineData(350, 10, 20)]
    [InlineData(10, 350, 340)]
    [InlineData(90, 89.99999999999, 0)]
    public void Off_axis_angles_run_clockwise_and_ignore_rounding_noise(double azimuthDeg, double bearingDeg, double offAxisDeg) =>
        Assert.Equal(offAxisDeg, Angles.OffAxisDeg(azimuthDeg, bearingDeg));

    [Theory]
    [InlineData(0, -2)]
    [InlineData(7.5, -11)]
    [InlineData(9.999999, -20)]
    [InlineData(10, -40)]
    [InlineData(170, -50)]
    [InlineData(352.5, -11)]
    [InlineData(350, -40)]
    public void A_curve_that_ends_by_180_degrees_is_symmetric_flat_outside_and_takes_the_later_point_on_a_step(
        double angleDeg,
        double gainDb
    ) => Assert.Equal(gainDb, new TabulatedCurve([new(5, -2), new(10, -20), new(10, -40), new(90, -50)]).GainDb(angleDeg), 1e-4);

    [Theory]
    [InlineData(90, -30)]
    [InlineData(270, -45)]
    [InlineData(359, -40)]
    public void A_longer_curve_runs_clockwise(double angleDeg, double gainDb) =>
        Assert.Equal(gainDb, new TabulatedCurve([new(0, 0), new(180, -60), new(300, -40)]).GainDb(angleDeg), 1e-9);

    // At 41.68 dBi D/λ is 50, G1 27.485 dBi and φm 1.507°. At 53.72 dBi D/λ is 200 and G1 36.515 dBi. At 21.68 dBi D/λ is 5.
    [Theory]
    [InlineData(41.6794, 6000, 1, 35.4294)]
    [InlineData(41.6794, 6000, 1.8, 27.485)]
    [InlineData(41.6794, 6000, 10, 10.0103)]
    [InlineData(41.6794, 6000, 350, 10.0103)]
    [InlineData(41.6794, 6000, 48, -6.9897)]
    [InlineData(53.7206, 18_000, 0.6, 36.515)]
    [InlineData(53.7206, 18_000, 10, 7)]
    [InlineData(53.7206, 18_000, 100, -10)]
    [InlineData(21.6794, 900, 100, -4.9897)]
    [InlineData(21.6794, 900, 110, -5.4949)]
    [InlineData(3, 6000, 175, 3)]
    public void The_reference_pattern_follows_F699(double gainDbi, double frequencyMHz, double angleDeg, double expectedDbi) =>
        Assert.Equal(expectedDbi, gainDbi + new F699Curve(gainDbi, frequencyMHz).GainDb(angleDeg), 0.001);
}
