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
        var tileUrl = settings.ParseOptional(
            "Map:TileUrl",
            text => TileAddress().IsMatch(text) ? text : null,
            "an address such as https://tiles.example/{z}/{x}/{y}.png"
        );
        var map = new MapSettings(tileUrl, settings.Text("Map:Attribution"));
        app.Use((http, next) => ServeSettingsAsync(http, next, map));

        var folder = Path.Combine(AppContext.BaseDirectory, "dashboard");
        if (Directory.Exists(folder))
        {
            var policy = ContentSecurityPolicy(tileUrl);
            var files = new FileServerOptions { FileProvider = new PhysicalFileProvider(folder) };
            files.StaticFileOptions.OnPrepareResponse = file => SetFileHeaders(file.Context, policy);
            app.UseFileServer(files);
        }
    }

    private static Task ServeSettingsAsync(HttpContext http, RequestDelegate next, MapSettings map)
    {
        if (http.Request.Path != SettingsPath)
        {
            return next(http);
        }

        return http.Response.WriteAsJsonAsync(map, AiemJson.Options);
    }

    private static void SetFileHeaders(HttpContext http, string policy)
    {
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = policy;
        headers["Referrer-Policy"] = "strict-origin";

        // An asset's name holds a hash of its content.
        headers.CacheControl = http.Request.Path.StartsWithSegments("/assets") ? "public, max-age=31536000, immutable" : "no-cache";
    }

    private static string ContentSecurityPolicy(string? tileUrl)
    {
        var tiles = tileUrl is null ? "" : $" {TileAddress().Match(tileUrl).Groups["origin"]}";
        return $"default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; img-src 'self' data: blob:{tiles}; connect-src 'self'{tiles}; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    }

    [GeneratedRegex(@"^(?<origin>https?://[A-Za-z0-9.-]+(:[0-9]+)?)(?=/)(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})\S+$")]
    private static partial Regex TileAddress();

    private sealed record MapSettings(string? TileUrl, string? Attribution);
}
