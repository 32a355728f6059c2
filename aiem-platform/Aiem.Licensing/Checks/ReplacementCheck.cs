using Aiem.Input.Text;
using Aiem.Licensing.Examining;

namespace Aiem.Licensing.Checks;

/// <summary>An application can replace only a licensed link, and not one that its applicant has since lost to another licensee.</summary>
public sealed class ReplacementCheck : LicensingCheck
{
    public override int Order => 20;

    /// <summary>Null if the link of this id is licensed. The registry asks this of an application when it is filed, too.</summary>
    /// <param name="replaced">Null if there is no link of this id.</param>
    public static string? WhyNotReplaceable(string id, Link? replaced)
    {
        if (replaced is null)
        {
            return $"there is no link {PlainText.Quote(id)}";
        }

        if (replaced.Status is not LinkStatus.Licensed)
        {
            return $"link {id} is {AiemJson.NameOf(replaced.Status)}, and only a licensed link can be replaced";
        }

        return null;
    }

    public override Obstacle? FindObstacle(ApplicationFacts application)
    {
        var link = application.Link;
        if (link.Replaces is not { } id)
        {
            return null;
        }

        if (WhyNotReplaceable(id, application.Replaced) is { } cause)
        {
            return new(Refusal(link, cause)) { InQueue = $"Link {id}, which it replaces, is no longer licensed." };
        }

        if (application.Replaced!.Licensee != link.Licensee && application.FormerLicensees.Contains(link.Licensee))
        {
            return new(Refusal(link, $"link {id} has passed to another licensee"))
            {
                InQueue = $"Link {id}, which it replaces, has passed to another licensee.",
            };
        }

        return null;
    }

    private static string Refusal(Link link, string cause) => $"Link {link.Id} cannot be granted as it is filed: {cause}.";
}
