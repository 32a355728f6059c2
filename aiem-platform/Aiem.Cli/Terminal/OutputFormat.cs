namespace Aiem.Cli.Terminal;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
    Xlsx,
    GeoJson,
    Kml,
    Zip,
    Pdf,
    Svg,
}
