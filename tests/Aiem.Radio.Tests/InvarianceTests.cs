using Aiem.Radio.Networks;

namespace Aiem.Radio.Tests;

/// <summary>What must not matter: the order of links, which end is called a, and where on Earth the network lies.</summary>
public class InvarianceTests
{
    public static TheoryData<int, AnalysisMethod> Seeds { get; } =
    [.. Analyses.Seeds(12).Where<TheoryDataRow<int, AnalysisMethod>>(row => row.Data.Item2 is not AnalysisMethod.P452)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Reordering_links_changes_no_byte(int seed, AnalysisMethod method)
    {
        var study = new RandomRegister(seed, method, 25).Study;
        Link[] shuffled = [.. study.Links];
        new Random(seed).Shuffle(shuffled);

        Assert.Equal(Make.Json(Analyses.AllCases(study)), Make.Json(Analyses.AllCases(study with { Links = shuffled })));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Swapping_ends_changes_no_level(int seed, AnalysisMethod method)
    {
        var study = new RandomRegister(seed, method, 25).Study;
        var swapped = study.Links.Where((_, index) => index % 2 == 0).Select(link => link.Id).ToHashSet();

        AssertSameLevels(
            study,
            study with
            {
                Links = [.. study.Links.Select(link => swapped.Contains(link.Id) ? link with { A = link.B, B = link.A } : link)],
            },
            name => swapped.Contains(name[..^2]) ? name[..^1] + (name[^1] == 'a' ? 'b' : 'a') : name
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Rotating_the_sphere_changes_no_level(int seed, AnalysisMethod method)
    {
        var study = new RandomRegister(seed, method, 25).Study;
        foreach (var (latitudeDeg, longitudeDeg) in new[] { (0.0, 0.0), (0, 180), (-47, 180), (65, -180), (90, 0), (-89.9, 33) })
        {
            var moved = Rotated(study, latitudeDeg, longitudeDeg, spinDeg: 29 * seed);

            Assert.True(
                Math.Abs(longitudeDeg) != 180 || moved.Links.Select(link => Math.Sign(link.A.LongitudeDeg)).Distinct().Count() == 2
            );
            AssertSameLevels(study, moved, name => name);
        }
    }

    [Fact]
    public void Stations_in_one_line_stay_on_their_side_of_a_step_when_rotated()
    {
        var stepped = Make.Dish with { Curves = Make.Dish.Curves with { Co = [new(0, 0), new(180, -40), new(180, -70), new(360, -20)] } };
        var study = Make.Study(Make.Classic, Make.Eastward("A", 0), Make.Eastward("B", 25), Make.Eastward("C", -40)) with
        {
            Patterns = [stepped],
        };

        Assert.All(Enumerable.Range(1, 40), turn => AssertSameLevels(study, Rotated(study, 2 * turn, 4 * turn, 7 * turn), name => name));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_index_loses_no_pair(int seed, AnalysisMethod method)
    {
        var study = new RandomRegister(seed, method, 60, spreadDeg: 3).Study;
        var network = Network.Of(study);
        var everyPair =
            from victim in network.Hops.SelectMany(hop => hop.Receivers)
            from interferer in network.Hops.SelectMany(hop => hop.Transmitters)
            where network.Method.Judge(victim, interferer) is not null
            select (victim.Name, interferer.Name);

        var report = Analyses.AllCases(study);

        Assert.NotEmpty(report.Cases);
        Assert.Equal(everyPair.ToHashSet(), report.Cases.Select(found => (found.Victim, found.Interferer)).ToHashSet());
    }

    private static void AssertSameLevels(Study before, Study after, Func<string, string> renamed)
    {
        const double OneRoundingStep = 0.0011;
        var (expected, actual) = (Analyses.AllCases(before), Analyses.AllCases(after));
        var cases = actual.Cases.ToDictionary(found => (found.Victim, found.Interferer));

        Assert.NotEmpty(expected.Cases);
        Assert.Equal(expected.Summary, actual.Summary);
        Assert.All(expected.Cases, found =>
            Assert.Equal(found.LevelDbm, cases[(renamed(found.Victim), renamed(found.Interferer))].LevelDbm, OneRoundingStep)
        );
        Assert.All(expected.Receivers, receiver =>
            Assert.Equal(receiver.WorstMarginDb, actual.Receiver(renamed(receiver.Victim)).WorstMarginDb, OneRoundingStep)
        );
    }

    /// <summary>Turns the sphere so that the network's middle lands on the given point, and spins the network about it.</summary>
    private static Study Rotated(Study study, double latitudeDeg, double longitudeDeg, double spinDeg)
    {
        var (middleLatitudeDeg, middleLongitudeDeg) = (
            study.Links.Average(link => link.A.LatitudeDeg),
            study.Links.Average(link => link.A.LongitudeDeg)
        );
        return study with { Links = [.. study.Links.Select(link => link with { A = Move(link.A), B = Move(link.B) })] };

        Station Move(Station station)
        {
            var (x, z) = Turn(1, 0, station.LatitudeDeg);
            (x, var y) = Turn(x, 0, station.LongitudeDeg - middleLongitudeDeg);
            (x, z) = Turn(x, z, -middleLatitudeDeg);
            (y, z) = Turn(y, z, spinDeg);
            (x, z) = Turn(x, z, latitudeDeg);
            (x, y) = Turn(x, y, longitudeDeg);
            return station with { LatitudeDeg = 180 * double.Atan2Pi(z, double.Hypot(x, y)), LongitudeDeg = 180 * double.Atan2Pi(y, x) };
        }

        static (double, double) Turn(double u, double v, double angleDeg)
        {
            var (sin, cos) = double.SinCosPi(angleDeg / 180);
            return (u * cos - v * sin, u * sin + v * cos);
        }
    }
}
