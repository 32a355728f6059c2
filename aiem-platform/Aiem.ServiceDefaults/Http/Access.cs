using Aiem.Input.Text;
using static Aiem.Contracts.Role;

namespace Aiem.ServiceDefaults.Http;

/// <summary>The roles that may call a route. A route that names none is for the other services alone.</summary>
public sealed record Access(params IReadOnlyList<Role> Roles)
{
    public static Access Anyone { get; } = new(Viewer, Applicant, Auditor, Engineer, Admin);

    public static Access WatchAlerts { get; } = new(Viewer, Auditor, Engineer, Admin);

    /// <summary>Trying links and filing them. The registry keeps an applicant to its own.</summary>
    public static Access Apply { get; } = new(Applicant, Engineer, Admin);

    public static Access ReadEverything { get; } = new(Auditor, Engineer, Admin);

    public static Access Regulate { get; } = new(Engineer, Admin);

    public static Access Administer { get; } = new(Admin);

    /// <summary>For a route that the gateway only forwards. The service behind it checks the role.</summary>
    public static Access LeftToTheService => Anyone;

    internal void Check(Role role)
    {
        if (Roles.Contains(role))
        {
            return;
        }

        var whoMay = Roles.Count == 0 ? "" : $" It is for the role {PlainText.OneOf(Roles.Select(AiemJson.NameOf))}.";
        throw RefusalException.Forbidden($"The role {AiemJson.NameOf(role)} may not do this.{whoMay}");
    }
}
