using Aiem.Input.Text;
using Aiem.Licensing.Examining;

namespace Aiem.Licensing.Checks;

/// <summary>An application whose time has run out cannot be granted, even before the registry has come to lapse it.</summary>
public sealed class LapseCheck : LicensingCheck
{
    public override int Order => 10;

    public override Obstacle? FindObstacle(ApplicationFacts application)
    {
        var link = application.Link;
        if (link.ExpiresAt is { } end && end <= application.Now)
        {
            return new($"Link {link.Id} was proposed until {Instants.Format(end)}, and is lapsing.");
        }

        return null;
    }
}
