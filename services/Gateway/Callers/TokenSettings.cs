namespace Aiem.Gateway.Callers;

/// <summary>The OpenID Connect provider whose tokens are accepted.</summary>
/// <param name="RoleClaim">Like the next two, the name of a claim, or a path into one such as realm_access.roles.</param>
public sealed record TokenSettings(Uri Authority, string Audience, string RoleClaim, string LicenseeClaim, string NameClaim)
{
    /// <summary>Null if there is none.</summary>
    public static TokenSettings? From(ServiceSettings settings)
    {
        if (settings.Text("Oidc:Authority") is null && settings.Text("Oidc:Audience") is null)
        {
            return null;
        }

        return new(
            settings.Parse("Oidc:Authority", ParseAuthority, "the provider's https address"),
            settings.Parse("Oidc:Audience", text => text, "the audience that the provider writes into its tokens for AIEM"),
            settings.Text("Oidc:RoleClaim") ?? "roles",
            settings.Text("Oidc:LicenseeClaim") ?? "licensee",
            settings.Text("Oidc:NameClaim") ?? "preferred_username"
        );
    }

    private static Uri? ParseAuthority(string text)
    {
        var address = ServiceSettings.ParseWebAddress(text);
        return address is { Scheme: "https" } or { IsLoopback: true } ? address : null;
    }
}
