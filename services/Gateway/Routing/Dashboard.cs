using System.Text.RegularExpressions;
using Microsoft.Extensions.FileProviders;

namespace Aiem.Gateway.Routing;

/// <summary>The dashboard's files, which need no key. They are in the folder dashboard beside the program, if it was built.</summary>
public static partial class Dashboard
{
    private const string SettingsPath = "/settings.json";

    public static void UseDashboard(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<ServiceSettings>();
        var tileUrl = settings.Text("Map:TileUrl") is null
            ? null
            : settings.Parse(
                "Map:TileUrl",
                text => TileAddress().IsMatch(text) ? text : null,
                "an address such as https://tiles.example/{z}/{x}/{y}.png"
            );
        var policy = PolicyFor(tileUrl is null ? "" : $" {TileAddress().Match(tileUrl).Groups["origin"]}");
        var folder = Path.Combine(AppContext.BaseDirectory, "dashboard");
        var map = new MapSettings(tileUrl, settings.Text("Map:Attribution"));
        app.Use((http, next) => http.Request.Path == SettingsPath ? http.Response.WriteAsJsonAsync(map, AiemJson.Options) : next(http));
        if (!Directory.Exists(folder))
        {
            return;
        }

        var files = new FileServerOptions { FileProvider = new PhysicalFileProvider(folder) };
        files.StaticFileOptions.OnPrepareResponse = file =>
        {
            var headers = file.Context.Response.Headers;
            headers.ContentSecurityPolicy = policy;
            headers["Referrer-Policy"] = "strict-origin";

            // An asset's name holds a hash of its content.
            headers.CacheControl = file.Context.Request.Path.StartsWithSegments("/assets")
                ? "public, max-age=31536000, immutable"
                : "no-cache";
        };
        app.UseFileServer(files);
    }

    private static string PolicyFor(string tiles) =>
        $"default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; img-src 'self' data: blob:{tiles}; connect-src 'self'{tiles}; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    [GeneratedRegex(@"^(?<origin>https?://[A-Za-z0-9.-]+(:[0-9]+)?)(?=/)(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})\S+$")]
    private static partial Regex TileAddress();

    private sealed record MapSettings(string? TileUrl, string? Attribution);
}
