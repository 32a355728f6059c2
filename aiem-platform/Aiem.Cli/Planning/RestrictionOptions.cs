using System.CommandLine;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Planning;

/// <summary>The options that bound what a plan may do to one link.</summary>
internal sealed class RestrictionOptions
{
    private readonly Option<string[]> pin = new("--pin")
    {
        HelpName = "LINK",
        Description = "Keep this link as it is. May be repeated, as may the next two.",
    };
    private readonly Option<string[]> pinPolarization = new("--pin-polarization")
    {
        HelpName = "LINK",
        Description = "Keep this link's polarization.",
    };
    private readonly Option<string[]> only = new("--only")
    {
        HelpName = "LINK=MHZ,MHZ",
        Description = "Give this link one of these channels, each named by either of its frequencies.",
    };

    public RestrictionOptions(Command command)
    {
        command.Add(pin);
        command.Add(pinPolarization);
        command.Add(only);
    }

    public LinkRestriction[] Resolve(ParseResult parsed)
    {
        var pinned = parsed.GetValue(pin) ?? [];
        var polarized = parsed.GetValue(pinPolarization) ?? [];
        var limits = (parsed.GetValue(only) ?? []).SelectMany(ReadLimit).ToLookup(limit => limit.Link, limit => limit.FrequencyMHz);
        var links = pinned.Union(polarized).Union(limits.Select(limit => limit.Key));
        return [.. links.Select(RestrictionOf)];

        LinkRestriction RestrictionOf(string link) =>
            new()
            {
                Link = link,
                Pinned = pinned.Contains(link),
                PolarizationPinned = polarized.Contains(link),
                ChannelsMHz = limits.Contains(link) ? [.. limits[link]] : null,
            };
    }

    private static IEnumerable<(string Link, double FrequencyMHz)> ReadLimit(string text)
    {
        var equals = text.LastIndexOf('=');
        var numbers = text[(equals + 1)..].Split(',');
        foreach (var number in numbers)
        {
            if (equals <= 0 || !double.TryParse(number, out var frequencyMHz))
            {
                throw new CommandException($"--only {text}: give a link and frequencies in MHz, as in N-1=7435,7463.");
            }

            yield return (text[..equals], frequencyMHz);
        }
    }
}
