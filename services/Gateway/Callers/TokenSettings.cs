namespace Aiem.Gateway.Callers;

/// <summary>The OpenID Connect provider whose tokens are accepted.</summary>
/// <param name="RoleClaim">Each of the three names a claim, or a path into one, such as realm_access.roles.</param>
public sealed record TokenSettings(Uri Authority, string Audience, string RoleClaim, string LicenseeClaim, string NameClaim)
{
    /// <summary>Null if there is none.</summary>
    public static TokenSettings? From(ServiceSettings settings) =>
        (settings.Text("Oidc:Authority") ?? settings.Text("Oidc:Audience")) is null
            ? null
            : new(
                settings.Parse(
                    "Oidc:Authority",
                    text => ServiceSettings.ParseWebAddress(text) is { } uri && (uri.Scheme is "https" || uri.IsLoopback) ? uri : null,
                    "the provider's https address"
                ),
                settings.Parse("Oidc:Audience", text => text, "the audience that the provider writes into its tokens for AIEM"),
                settings.Text("Oidc:RoleClaim") ?? "roles",
                settings.Text("Oidc:LicenseeClaim") ?? "licensee",
                settings.Text("Oidc:NameClaim") ?? "preferred_username"
            );
}
