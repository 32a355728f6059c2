using System.Globalization;

namespace Aiem.Testing;

/// <summary>The ITU's validation cases of P.452-18, as requests with the rows that they must give.</summary>
public static class ItuCases
{
    public static IEnumerable<(LossRequest Request, Dictionary<string, string> Row)> Of(string folder, string name = "*")
    {
        foreach (var results in Directory.GetFiles($"{folder}/results", $"test_result_{name}.csv").Order())
        {
            ProfilePoint[] profile =
            [
                .. File.ReadLines($"{folder}/profiles/{Path.GetFileName(results).Replace("result", "profile")}")
                    .Skip(1)
                    .Select(line => line.Split(','))
                    .Select(cells => new ProfilePoint(
                        Number(cells[0]),
                        Number(cells[1]),
                        Number(cells[2]),
                        Enum.Parse<RadioZone>(cells[3])
                    )),
            ];
            foreach (
                var row in Repository.Table(results).Select(row => row.ToDictionary(cell => cell.Key.Split(' ')[0], cell => cell.Value))
            )
            {
                yield return (
                    new()
                    {
                        Profile = profile,
                        FrequencyMHz = 1000 * Number(row["f"]),
                        TimePercent = Number(row["p"]),
                        Polarization = row["pol"] is "1" ? Polarization.H : Polarization.V,
                        Transmitter = End('t'),
                        Receiver = End('r'),
                        PressureHPa = Number(row["press"]),
                        TemperatureC = Number(row["temp"]),
                        DeltaN = Number(row["DN"]),
                        N0 = Number(row["N0"]),
                    },
                    row
                );

                LossTerminal End(char x) =>
                    new(
                        Number(row[$"phi{x}_n"]),
                        Number(row[$"phi{x}_e"]),
                        Number(row[$"h{x}g"]),
                        Number(row[$"G{x}"]),
                        Number(row[$"dc{x}"])
                    );
            }
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
